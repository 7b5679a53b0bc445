package io.flintlog.internal.config;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;

/** A configuration file on disk, and what it held when it was read. */
public final class ConfigFile {
    private final File path;
    private final byte[] content;

    private ConfigFile(File path, byte[] content) {
        this.path = path;
        this.content = content;
    }

    /** The path is opened anew each time, so a link that was swapped is followed. */
    static ConfigFile read(File path) throws IOException {
        try (InputStream in = new FileInputStream(path)) {
            return new ConfigFile(path, in.readNBytes(PropertiesFile.MAX_BYTES + 1));
        }
    }

    ConfigFile reread() throws IOException {
        return read(path);
    }

    /** A pipe, such as a shell's {@code <(...)}, can be read only once. */
    boolean isRegular() {
        return path.isFile();
    }

    boolean isEmpty() {
        return content.length == 0;
    }

    boolean holdsTheSameAs(ConfigFile other) {
        return Arrays.equals(content, other.content);
    }

    List<Setting> settings() throws IOException {
        return PropertiesFile.read(new ByteArrayInputStream(content), name());
    }

    public String name() {
        return path.toString();
    }
}
