package io.flintlog.internal.diagnostics;

import java.io.IOException;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** Reports the problems of one part of the engine, each once for as long as it keeps coming back. Never throws. */
public final class Problems {
    private static final long FORGET_NANOS = 60_000_000_000L;

    /** Problems whose text keeps changing must not flood the terminal. */
    private static final int MAX_REMEMBERED = 20;

    private final String subject;
    private final Map<String, Long> lastSeen = new HashMap<>();
    private final AtomicLong errors = new AtomicLong();

    public Problems(String subject) {
        this.subject = subject;
    }

    /** Counts an error, and prints it if it is new. */
    public void report(String problem) {
        errors.incrementAndGet();
        mention(problem);
    }

    /** Counts an error, and prints the text followed by the failure if that is new. */
    public void report(String lead, Throwable failure) {
        errors.incrementAndGet();
        try {
            // A plain IOException is how a sink words its own report.
            String message = failure.getClass() == IOException.class ? failure.getMessage() : null;
            mention(lead + (message != null ? message : Diagnostics.describe(failure)));
        } catch (Throwable noStackOrHeap) {
            // It is counted, and going on matters more than the report.
        }
    }

    /** For code that sees values before they are redacted: its failure's message may quote one. */
    public void reportWithoutMessage(Throwable failure) {
        errors.incrementAndGet();
        try {
            String place = "";
            for (StackTraceElement frame : failure.getStackTrace()) {
                if (place.isEmpty() && !frame.getClassName().matches("(java|jdk|sun)\\..*")) {
                    place = " at " + frame;
                }
            }
            mention(failure.getClass().getName() + place);
        } catch (Throwable noStackOrHeap) {
            // It is counted, and going on matters more than the report.
        }
    }

    /** Prints something that is not a failed attempt, if it is new. */
    public void mention(String remark) {
        try {
            String line = subject + ": " + remark;
            if (isNew(remark)) {
                Diagnostics.report(line);
            }
        } catch (Throwable noStackOrHeap) {
            // Going on matters more than the report.
        }
    }

    public long errors() {
        return errors.get();
    }

    private synchronized boolean isNew(String problem) {
        long now = System.nanoTime();
        for (Iterator<Long> times = lastSeen.values().iterator(); times.hasNext(); ) {
            if (now - times.next() > FORGET_NANOS) {
                times.remove();
            }
        }
        return (lastSeen.size() < MAX_REMEMBERED || lastSeen.containsKey(problem))
                && lastSeen.put(problem, now) == null;
    }
}
