package io.flintlog.internal.diagnostics;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Prints Flintlog's own problems on standard error. That may be a pipe that nobody reads, so a short-lived thread does
 * the printing, and the reporter waits for it only briefly.
 */
public final class Diagnostics {
    private static final int MAX_WAITING = 100;
    private static final int SHORTEST_SECRET = 6;
    private static final int MAX_SECRETS = 100;
    private static final long PATIENCE_MILLIS = 500;

    private static final Deque<String> waiting = new ArrayDeque<>(MAX_WAITING + 1);
    private static @Nullable Thread printer;
    private static boolean printerStuck;
    private static long skipped;

    /** Values from the configuration that a sink or a format may quote without knowing that they are secret. */
    private static volatile List<String> secrets = List.of();

    private Diagnostics() {}

    /** Masks the text in all later reports. A short one, such as "true", would mask much else. */
    public static synchronized void hide(String secret) {
        if (secret.length() >= SHORTEST_SECRET && !secrets.contains(secret)) {
            List<String> more = new ArrayList<>(secrets.subList(secrets.size() < MAX_SECRETS ? 0 : 1, secrets.size()));
            more.add(secret);
            secrets = more;
        }
    }

    /** Never throws. */
    public static void report(String problem) {
        try {
            Thread awaited = enqueue("flintlog: " + oneLine(problem));
            if (awaited != null && !Daemons.join(awaited, System.nanoTime() + PATIENCE_MILLIS * 1_000_000)) {
                synchronized (waiting) {
                    printerStuck = awaited.equals(printer);
                }
            }
        } catch (Throwable cannotWaitOrAllocate) {
            // A line that was queued is printed by the running printer, or by the next.
        }
    }

    /** Returns the thread to wait for, if any. */
    private static @Nullable Thread enqueue(String line) {
        synchronized (waiting) {
            if (waiting.size() < MAX_WAITING) {
                waiting.add(line);
            } else {
                skipped++;
            }
            if (startPrinter()) {
                return printerStuck ? null : printer;
            }
        }
        new Printer().run();
        return null;
    }

    /** False if the JVM can start no more threads. */
    private static boolean startPrinter() {
        if (printer == null || !printer.isAlive()) {
            Thread thread = Daemons.create("flintlog-diagnostics", new Printer());
            try {
                thread.start();
            } catch (OutOfMemoryError noMoreThreads) {
                return false;
            }
            printer = thread;
        }
        return true;
    }

    /** Waits until the reports so far are printed, since the JVM may halt next. */
    public static void awaitPrinted(long deadline) {
        Thread awaited;
        synchronized (waiting) {
            awaited = printer;
        }
        if (awaited != null) {
            Daemons.join(awaited, deadline);
        }
    }

    /** The class and message of a throwable, even one whose {@code getMessage()} fails. */
    public static String describe(Throwable failure) {
        String type = failure.getClass().getName();
        try {
            String message = failure.getMessage();
            return message == null ? type : type + ": " + message;
        } catch (Throwable broken) {
            return type;
        }
    }

    /** Reports quote users' text, which must not forge lines, drive the terminal or show a secret. */
    public static String oneLine(String given) {
        String text = given;
        for (String secret : secrets) {
            text = text.replace(secret, "****");
        }
        StringBuilder line = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isISOControl(c) || c == 0x2028 || c == 0x2029) {
                line.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                line.append(c);
            }
        }
        return line.toString();
    }

    private static @Nullable String nextLine() {
        synchronized (waiting) {
            String line = waiting.poll();
            if (line == null && skipped > 0) {
                line = "flintlog: " + skipped + " more problems were not printed";
                skipped = 0;
            }
            if (line == null) {
                printer = null;
                printerStuck = false;
            }
            return line;
        }
    }

    private static final class Printer implements Runnable {
        @Override
        public void run() {
            for (String line = nextLine(); line != null; line = nextLine()) {
                try {
                    System.err.println(line);
                } catch (Throwable brokenStream) {
                    // There is nowhere left to say so.
                }
            }
        }
    }
}
