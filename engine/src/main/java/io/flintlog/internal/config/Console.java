package io.flintlog.internal.config;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Map;

/** Standard output or standard error. */
public enum Console {
    STDOUT,
    STDERR;

    @SuppressWarnings("SystemConsoleNull") // handled below
    public boolean isTerminal() {
        File link = link();
        try {
            if (link.exists()) {
                String device = link.getCanonicalPath();
                return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty") || device.equals("/dev/console");
            }
            java.io.Console console = System.console();
            // From Java 22 on, a console need not be a terminal.
            return console != null
                    && (Runtime.version().feature() < 22
                            || (Boolean) java.io.Console.class
                                    .getMethod("isTerminal")
                                    .invoke(console));
        } catch (IOException | ReflectiveOperationException unknown) {
            return false;
        }
    }

    /** Whether systemd connected this stream to the journal. The variable alone is inherited past redirections. */
    public boolean isJournal() {
        String stream = System.getenv("JOURNAL_STREAM");
        if (stream == null) {
            return false;
        }
        try {
            Map<String, Object> identity = Files.readAttributes(link().toPath(), "unix:dev,ino");
            return stream.equals(identity.get("dev") + ":" + identity.get("ino"));
        } catch (IOException | UnsupportedOperationException notLinux) {
            return false;
        }
    }

    /** Whether it is known not to be a regular file. */
    public boolean isPipe() {
        return link().exists() && !link().isFile();
    }

    private File link() {
        return new File("/proc/self/fd/" + (ordinal() + 1));
    }

    /** What the stream's reader expects. The ASCII of an unset locale, as in most containers, is taken for UTF-8. */
    Charset charset() {
        String stream = this == STDOUT ? "stdout" : "stderr";
        // Java 17 sets the second for a terminal alone; later versions always set the first.
        String name = System.getProperty(stream + ".encoding", System.getProperty("sun." + stream + ".encoding"));
        try {
            Charset charset = name == null ? Charset.defaultCharset() : Charset.forName(name);
            boolean isUnset =
                    charset.equals(US_ASCII) && (name == null || name.equals(System.getProperty("native.encoding")));
            return isUnset ? UTF_8 : charset;
        } catch (IllegalArgumentException unknown) {
            return UTF_8;
        }
    }

    public PrintStream current() {
        return this == STDOUT ? System.out : System.err;
    }

    public FileDescriptor descriptor() {
        return this == STDOUT ? FileDescriptor.out : FileDescriptor.err;
    }
}
