package io.flintlog.importer.model;

import io.flintlog.importer.syntax.Origin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The loggers and appenders of an old file. */
public final class Setup {
    /** The root logger's name. */
    public static final String ROOT = "";

    /** What a file says about one logger. */
    public static final class Logger {
        final Origin origin;
        final List<Appender.Reference> references = new ArrayList<>();

        /** Null if it is inherited. */
        @Nullable
        Gate level;

        /** Log4j's filters on a logger, which also hold back what it passes to its parents. */
        Gate filters = Gate.OPEN;

        boolean isAdditive = true;

        Logger(Origin origin) {
            this.origin = origin;
        }

        public void setLevel(@Nullable Gate threshold) {
            level = threshold;
        }

        public void setFilters(Gate gate) {
            filters = gate;
        }

        public void setAdditive(boolean additive) {
            isAdditive = additive;
        }

        /** Neither library attaches an appender to one logger twice. */
        public void attach(Appender.Reference reference) {
            if (references.stream().noneMatch(other -> other.name().equals(reference.name()))) {
                references.add(reference);
            }
        }
    }

    final Map<String, Logger> loggers = new LinkedHashMap<>();

    /** Log4j's filters on the whole configuration: what they let through, and what they let past every level. */
    Gate filters = Gate.OPEN;

    LevelSet alwaysEnabled = LevelSet.NONE;

    private final Map<String, Supplier<Appender>> declared = new HashMap<>();
    private final Map<String, Appender> translated = new HashMap<>();
    private final boolean nestsInnerClasses;
    private boolean isWatched;

    /** Logback makes {@code Outer$Inner} a child of {@code Outer}, and Log4j does not. */
    public Setup(Origin origin, int rootLevel, boolean nestsInnerClasses) {
        this.nestsInnerClasses = nestsInnerClasses;
        logger(ROOT, origin).setLevel(Gate.from(rootLevel, null));
    }

    public Logger logger(String name, Origin origin) {
        return loggers.computeIfAbsent(name, unused -> new Logger(origin));
    }

    String parentOf(String name) {
        return parentOf(name, nestsInnerClasses);
    }

    static String parentOf(String name, boolean nestsInnerClasses) {
        int end = Math.max(name.lastIndexOf('.'), nestsInnerClasses ? name.lastIndexOf('$') : -1);
        return name.substring(0, Math.max(0, end));
    }

    public void setFilters(FilterChain chain) {
        filters = chain.gate();
        alwaysEnabled = chain.acceptedByLevel();
    }

    /** An appender is translated when a logger uses it, so that an unused one causes no report. */
    public void declare(String name, Supplier<Appender> translation) {
        declared.put(name, translation);
    }

    @Nullable
    Appender appender(String name) {
        Supplier<Appender> translation = declared.get(name);
        return translation == null ? null : translated.computeIfAbsent(name, unused -> translation.get());
    }

    public void watch() {
        isWatched = true;
    }

    /** Whether the file asks to be read again when it changes. */
    public boolean isWatched() {
        return isWatched;
    }
}
