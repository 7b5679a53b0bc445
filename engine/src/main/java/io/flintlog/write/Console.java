package io.flintlog.write;

import io.flintlog.spi.Sink;
import java.io.File;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.PrintStream;

/** Standard output or standard error. */
public enum Console {
    STDOUT,
    STDERR;

    /** A sink that writes to this stream. */
    public Sink sink() {
        return new ConsoleSink(this);
    }

    @SuppressWarnings("SystemConsoleNull") // handled below
    public boolean isTerminal() {
        File link = new File("/proc/self/fd/" + (ordinal() + 1));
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

    PrintStream current() {
        return this == STDOUT ? System.out : System.err;
    }

    FileDescriptor descriptor() {
        return this == STDOUT ? FileDescriptor.out : FileDescriptor.err;
    }
}
