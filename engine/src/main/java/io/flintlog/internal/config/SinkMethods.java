package io.flintlog.internal.config;

import io.flintlog.spi.EventSink;
import io.flintlog.spi.Sink;

/** Tells which of its optional methods a sink has. */
public final class SinkMethods {
    private SinkMethods() {}

    /** Flintlog's own sinks keep nothing back, so the start need not ask them. */
    public static boolean hasFlush(Sink sink) {
        String name = sink.getClass().getName();
        boolean isOwn = name.startsWith("io.flintlog.internal.output.") || name.startsWith("io.flintlog.rotation.File");
        return !isOwn && overrides(sink, "flush");
    }

    public static boolean hasClose(Sink sink) {
        return overrides(sink, "close");
    }

    private static boolean overrides(Sink sink, String method) {
        Object target = sink instanceof EventSinkAdapter adapter ? adapter.target : sink;
        try {
            Class<?> declaring = target.getClass().getMethod(method).getDeclaringClass();
            return declaring != Sink.class && declaring != EventSink.class;
        } catch (NoSuchMethodException | LinkageError unknown) {
            return true;
        }
    }
}
