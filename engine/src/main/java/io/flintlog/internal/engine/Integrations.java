package io.flintlog.internal.engine;

import io.flintlog.internal.config.Providers;
import io.flintlog.internal.diagnostics.Problems;
import io.flintlog.internal.event.Levels;
import io.flintlog.spi.EventSink;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/** The integrations on the class path. None may break the engine. */
final class Integrations {
    private static @Nullable Integrations loaded;

    private final List<Integration> all = new CopyOnWriteArrayList<>();
    private final Problems problems = new Problems("an integration failed");

    private Integrations() {}

    /** They are made once. That reads files and may fail, so it is no work for a static initialiser. */
    static synchronized Integrations loaded() {
        Integrations integrations = loaded;
        if (integrations == null) {
            integrations = new Integrations();
            // Set first, since one of them may log, and so start an engine, while it is made.
            loaded = integrations;
            try {
                integrations.all.addAll(Providers.load(Integration.class));
            } catch (Throwable failure) {
                loaded = null;
                throw failure;
            }
        }
        return integrations;
    }

    List<Class<?>> types() {
        List<Class<?>> types = new ArrayList<>();
        for (Integration integration : all) {
            types.add(integration.getClass());
        }
        return types;
    }

    Map<String, EventSink> eventSinks() {
        Map<String, EventSink> sinks = new LinkedHashMap<>();
        for (Integration integration : all) {
            try {
                sinks.putAll(integration.eventSinks());
            } catch (RuntimeException | LinkageError broken) {
                problems.report("", broken);
            }
        }
        return sinks;
    }

    /** With null, there is no longer an engine to follow. */
    void publish(@Nullable Levels levels) {
        for (int i = 0; i < all.size(); i++) {
            try {
                if (levels == null) {
                    all.get(i).release();
                } else {
                    all.get(i).follow(levels);
                }
            } catch (Throwable broken) {
                problems.report("", broken);
            }
        }
    }
}
