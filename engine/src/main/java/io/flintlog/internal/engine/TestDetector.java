package io.flintlog.internal.engine;

import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether a test may be capturing the console. A stream does not say where it leads, and servers replace
 * {@code System.out} too, so this looks for a running test framework: at the first event, and whenever a stream has been
 * replaced. Races only repeat the search.
 */
final class TestDetector {
    private static final String[] FRAMEWORKS = {
        "org.junit.", "junit.", "org.testng.", "io.kotest.", "io.cucumber.", "org.scalatest.", "munit.", "org.specs2."
    };

    private @Nullable PrintStream out;
    private @Nullable PrintStream err;
    private volatile boolean found;

    @SuppressWarnings("ReferenceEquality") // it is the object that a test replaces
    boolean isTestRunning() {
        if (!found && (System.out != out || System.err != err)) {
            search();
        }
        return found;
    }

    private void search() {
        PrintStream currentOut = System.out;
        PrintStream currentErr = System.err;
        boolean replaced = out != null || !isPlain(currentOut) || !isPlain(currentErr);
        if (isInTest(new Throwable().getStackTrace()) || (replaced && isAnyThreadInTest())) {
            found = true;
        }
        out = currentOut;
        err = currentErr;
    }

    private static boolean isPlain(@Nullable PrintStream stream) {
        return stream == null || stream.getClass() == PrintStream.class;
    }

    private static boolean isAnyThreadInTest() {
        for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
            if (isInTest(stack)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isInTest(StackTraceElement[] stack) {
        for (StackTraceElement frame : stack) {
            for (String framework : FRAMEWORKS) {
                if (frame.getClassName().startsWith(framework)) {
                    return true;
                }
            }
        }
        return false;
    }
}
