package io.flintlog.testsupport;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.internal.diagnostics.Diagnostics;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.List;

/** Collects {@code System.err} until it is closed. */
public final class StandardError implements AutoCloseable {
    private final PrintStream original = System.err;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    public StandardError() {
        awaitReports();
        System.setErr(new PrintStream(bytes, true, UTF_8));
    }

    /** Flintlog prints its reports on a thread of their own, which the reporter waits for only briefly. */
    public static void awaitReports() {
        Diagnostics.awaitPrinted(System.nanoTime() + Recording.PATIENCE.toNanos());
    }

    public String text() {
        awaitReports();
        return bytes.toString(UTF_8);
    }

    public List<String> lines() {
        return text().lines().toList();
    }

    @Override
    public void close() {
        awaitReports();
        System.setErr(original);
    }
}
