package io.flintlog.internal.config;

import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A configuration file, on disk or on the class path, and what it held when it was read. */
public final class FileContent {
    private static final String CLASS_PATH = "classpath:";
    private static final String FILE = "file:";

    private final String name;
    private final @Nullable File path;
    private final byte[] bytes;

    /** The path is null for what is not on disk. */
    public FileContent(String name, @Nullable File path, byte[] bytes) {
        this.name = name;
        this.path = path;
        this.bytes = bytes;
    }

    /** Reads a path, or a {@code file:} or {@code classpath:} location. No other URL is ever fetched. */
    public static FileContent at(String location) throws IOException {
        if (location.regionMatches(true, 0, CLASS_PATH, 0, CLASS_PATH.length())) {
            FileContent found = onClassPath(location.substring(CLASS_PATH.length()));
            if (found == null) {
                throw new FileNotFoundException(location + " (it is not on the class path)");
            }
            return found;
        }
        if (location.regionMatches(true, 0, FILE, 0, FILE.length())) {
            return onDisk(fileOf(location));
        }
        if (isLocation(location)) {
            // Only the scheme is shown: the rest may hold a password.
            throw new IOException("a " + location.substring(0, location.indexOf(':') + 1)
                    + " URL (only paths, file: and classpath: are read)");
        }
        return onDisk(new File(location));
    }

    /** Whether the text is more than a path. */
    static boolean isLocation(String text) {
        return text.regionMatches(true, 0, CLASS_PATH, 0, CLASS_PATH.length())
                || text.regionMatches(true, 0, FILE, 0, FILE.length())
                || text.indexOf("://") > 1;
    }

    private static File fileOf(String url) throws IOException {
        String path = url.substring(FILE.length());
        if (path.startsWith("//localhost/")) {
            path = path.substring("//localhost".length());
        } else if (path.startsWith("///")) {
            path = path.substring(2);
        } else if (path.startsWith("//")) {
            throw new IOException("a file: URL with a host (write file:/path or file:///path)");
        }
        try {
            String decoded = new URI(path).getSchemeSpecificPart();
            return new File(path.indexOf('%') < 0 ? path : decoded);
        } catch (URISyntaxException unescaped) {
            return new File(path);
        }
    }

    /** The path is opened anew each time, so a link that was swapped is followed. */
    public static FileContent onDisk(File path) throws IOException {
        try (InputStream in = new FileInputStream(path)) {
            return new FileContent(path.toString(), path, in.readNBytes(PropertiesFile.MAX_BYTES + 1));
        }
    }

    /** Null if there is no such resource. */
    public static @Nullable FileContent onClassPath(String resource) throws IOException {
        String name = resource.startsWith("/") ? resource.substring(1) : resource;
        URL url = find(name);
        if (url == null) {
            return null;
        }
        URLConnection connection = url.openConnection();
        // A cached connection would keep the jar open after the application has gone.
        connection.setUseCaches(false);
        try (InputStream in = connection.getInputStream()) {
            File path = url.getProtocol().equals("file") ? fileOf(url.toString()) : null;
            return new FileContent(CLASS_PATH + name, path, in.readNBytes(PropertiesFile.MAX_BYTES + 1));
        }
    }

    static @Nullable URL find(String resource) {
        ClassLoader application = Thread.currentThread().getContextClassLoader();
        ClassLoader own = FileContent.class.getClassLoader();
        URL url = application == null ? null : application.getResource(resource);
        return url != null || own == null || own.equals(application) ? url : own.getResource(resource);
    }

    FileContent reread() throws IOException {
        return path == null ? this : new FileContent(name, path, onDisk(path).bytes);
    }

    /** False for a pipe, such as a shell's {@code <(...)}, which can be read only once. */
    boolean canBeWatched() {
        return path != null && path.isFile();
    }

    boolean isEmpty() {
        return bytes.length == 0;
    }

    boolean holdsTheSameAs(FileContent other) {
        return Arrays.equals(bytes, other.bytes);
    }

    /** Only the start of a larger file has been read. */
    public boolean isTooLarge() {
        return bytes.length > PropertiesFile.MAX_BYTES;
    }

    public InputStream open() {
        return new ByteArrayInputStream(bytes);
    }

    public String name() {
        return name;
    }

    public @Nullable File path() {
        return path;
    }
}
