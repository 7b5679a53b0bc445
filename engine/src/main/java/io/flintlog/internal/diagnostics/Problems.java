package io.flintlog.internal.diagnostics;

import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** Reports the problems of one part of the engine, each once for as long as it keeps coming back. */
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

    /** Prints something that is not a failed attempt, if it is new. */
    public void mention(String remark) {
        if (isNew(remark)) {
            Diagnostics.report(subject + ": " + remark);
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
