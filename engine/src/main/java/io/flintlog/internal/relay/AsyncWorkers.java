package io.flintlog.internal.relay;

import io.flintlog.internal.diagnostics.OutputThread;
import java.util.List;
import java.util.Map;

/**
 * Recognises a deadlock through another library's async queue: its worker waits for room in the engine, the engine waits
 * for a sink, and the sink's client library logs, and so waits for the worker.
 */
final class AsyncWorkers {
    private static final List<String> LIBRARIES =
            List.of("ch.qos.logback.", "org.apache.logging.log4j.", "org.jboss.logmanager.");

    /** The value is of a JDK type, so that a thread which lives on cannot keep our class loader alive. */
    private static final ThreadLocal<Boolean> IS_WORKER = new ThreadLocal<>();

    private AsyncWorkers() {}

    static void markCaller() {
        IS_WORKER.set(true);
    }

    /** Slow, so the engine asks only when its output stands still. */
    static boolean sinkWaitsForCaller() {
        if (IS_WORKER.get() == null) {
            return false;
        }
        for (Map.Entry<Thread, StackTraceElement[]> thread :
                Thread.getAllStackTraces().entrySet()) {
            if (thread.getKey().getName().contains(OutputThread.SINK_PREFIX) && isLogging(thread.getValue())) {
                return true;
            }
        }
        return false;
    }

    private static boolean isLogging(StackTraceElement[] frames) {
        for (StackTraceElement frame : frames) {
            if (LIBRARIES.stream().anyMatch(frame.getClassName()::startsWith)) {
                return true;
            }
        }
        return false;
    }
}
