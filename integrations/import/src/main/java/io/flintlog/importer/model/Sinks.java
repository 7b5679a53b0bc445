package io.flintlog.importer.model;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flintlog.importer.model.Deliveries.Delivery;
import io.flintlog.importer.syntax.Origin;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns loggers and appenders into levels and sinks.
 *
 * <p>An appender becomes a sink whose levels say which components reach it. Where several appenders write to one
 * place, or an event reaches one appender twice, each record gets a sink of its own, and all but the last write
 * {@code into} the last. Their order is one in which every logger's records come as they did.
 */
public final class Sinks {
    /** A dash is a dot in a key, so the sink "file-level" would seem to set levels of the sink "file". */
    private static final Pattern DASH_BEFORE_KEY =
            Pattern.compile("-(?=(level|pattern|archive|keep|rotate|mdc|kvp|stack|context|service|caller)(-|$))");

    /** One sink, and what each component sends to it. */
    private static final class Sink {
        final Appender appender;
        final LevelSet shape;
        final Map<String, Gate> gates = new HashMap<>();
        boolean mayDrop = true;

        Sink(Delivery delivery) {
            appender = delivery.appender();
            shape = delivery.gate().levels().filledBelow();
        }

        boolean takes(Delivery delivery) {
            return appender.equals(delivery.appender())
                    && shape.equals(delivery.gate().levels().filledBelow());
        }
    }

    private final Setup setup;
    private final boolean isPrinted;
    private final Map<String, List<Delivery>> deliveries;
    private final Map<String, List<Sink>> byDestination = new LinkedHashMap<>();
    private final Set<String> names = new HashSet<>(Set.of("console"));
    private final Keys keys = new Keys();

    private Sinks(Setup setup, Surroundings surroundings) {
        this.setup = setup;
        this.isPrinted = surroundings.isPrinted();
        this.deliveries = Deliveries.of(setup, surroundings);
    }

    public static Keys keysOf(Setup setup, Surroundings surroundings) {
        Sinks sinks = new Sinks(setup, surroundings);
        Origin origin = requireNonNull(setup.loggers.get(Setup.ROOT)).origin;
        sinks.deliveries.forEach((component, all) -> sinks.place(component, all, false));
        sinks.deliveries.forEach((component, all) -> sinks.place(component, all, true));
        sinks.putLevels();
        // The old appenders made the caller wait for as long as it took.
        sinks.keys.put("queue.overflow", "block", origin);
        sinks.keys.put("objects", sinks.writesObjectsAsJson(surroundings) ? "structure" : "text", origin);
        sinks.byDestination.forEach(sinks::putDestination);
        if (sinks.byDestination.isEmpty()) {
            sinks.keys.put("sink.console.enabled", "false", origin);
            surroundings.report(origin, "no logger has an appender that writes; as before, nothing is logged");
        }
        return sinks.keys;
    }

    /** Walks both lists from their ends, since the root's appenders come last for every logger. */
    private void place(String component, List<Delivery> all, boolean standIns) {
        Map<String, Integer> ends = new HashMap<>();
        for (int i = 0; i < all.size(); i++) {
            byDestination.computeIfAbsent(all.get(i).appender().destination, unused -> new ArrayList<>());
        }
        for (int i = all.size() - 1; i >= 0; i--) {
            Delivery delivery = all.get(i);
            if (delivery.appender().isStandIn != standIns) {
                continue;
            }
            String destination = delivery.appender().destination;
            List<Sink> sinks = requireNonNull(byDestination.get(destination));
            int end = ends.getOrDefault(destination, sinks.size());
            int at = end - 1;
            while (at >= 0 && !sinks.get(at).takes(delivery)) {
                at--;
            }
            if (at < 0) {
                // The last sink keeps its place, and with it the plainest name.
                at = standIns ? 0 : Math.max(0, Math.min(end, sinks.size() - 1));
                sinks.add(at, new Sink(delivery));
            }
            ends.put(destination, at);
            sinks.get(at).gates.put(component, delivery.gate());
            sinks.get(at).mayDrop &= delivery.mayDrop();
        }
    }

    private void putLevels() {
        setup.loggers.forEach((name, logger) -> {
            Gate level = logger.level;
            if (level != null) {
                Gate widened = setup.alwaysEnabled.isEmpty()
                        ? level
                        : new Gate(level.levels().or(setup.alwaysEnabled), null);
                keys.put(levelKey("", name), widened.asLevel(), logger.origin);
            }
        });
    }

    private static String levelKey(String prefix, String component) {
        return prefix + (component.equals(Setup.ROOT) ? "level" : "level." + component);
    }

    /** Only the Logstash encoder reads a key-value object's getters. Every other layout calls its toString(). */
    private boolean writesObjectsAsJson(Surroundings surroundings) {
        List<Appender> all = byDestination.values().stream()
                .flatMap(List::stream)
                .map(sink -> sink.appender)
                .toList();
        boolean asJson = all.stream().anyMatch(one -> one.format.value("format").equals("logstash-encoder"));
        for (Appender appender : all) {
            if (asJson && appender.format.value("pattern").contains("%kvp")) {
                surroundings.note(
                        appender.origin,
                        "%kvp shows objects as the Logstash encoder does; objects=text uses toString() in both");
            }
        }
        return asJson;
    }

    private void putDestination(String destination, List<Sink> sinks) {
        Sink last = sinks.get(sinks.size() - 1);
        boolean isMainConsole = destination.equals(Appender.STANDARD_OUTPUT);
        String owner = isMainConsole ? "console" : newName(last.appender.name);
        String prefix = "sink." + owner + ".";
        keys.putAll(prefix, last.appender.sinkKeys);
        if (sinks.stream().allMatch(sink -> sink.mayDrop)) {
            keys.put(prefix + "overflow", "drop-newest", last.appender.origin);
        }
        putRecords(prefix, last);
        for (Sink sink : sinks.subList(0, sinks.size() - 1)) {
            String own = "sink." + newName(sink.appender.name) + ".";
            if (sink.appender.isRemote()) {
                // Only a sink that writes lines can take another's records.
                keys.putAll(own, sink.appender.sinkKeys);
            } else {
                keys.put(own + "into", owner, sink.appender.origin);
            }
            putRecords(own, sink);
        }
    }

    private void putRecords(String prefix, Sink sink) {
        Origin origin = sink.appender.origin;
        keys.putAll(prefix, sink.appender.format);
        if (sink.appender.format.value("format").equals("pattern")
                && sink.appender.format.value("charset").isEmpty()) {
            keys.put(prefix + "charset", defaultCharset(sink.appender), origin);
        }
        LevelSet taken = LevelSet.ALL;
        if (!sink.shape.equals(LevelSet.ALL)) {
            taken = sink.gates.values().stream().map(Gate::levels).reduce(LevelSet.NONE, LevelSet::or);
            keys.put(prefix + "only", taken.ranges(), origin);
        }
        Text everything = Text.of("all");
        Map<String, Text> levels = new LinkedHashMap<>();
        for (String component : deliveries.keySet()) {
            Gate gate = sink.gates.getOrDefault(component, new Gate(LevelSet.NONE, null));
            levels.put(component, gate.equals(new Gate(taken, null)) ? everything : gate.asLevel());
        }
        levels.forEach((component, level) -> {
            if (!level.equals(component.equals(Setup.ROOT) ? everything : inherited(component, levels))) {
                keys.put(levelKey(prefix, component), level, origin);
            }
        });
    }

    /** The old layouts wrote files in the JVM's charset. UTF-8 stands for ASCII, which only turned letters into "?". */
    private @Nullable Text defaultCharset(Appender appender) {
        Charset charset = Charset.defaultCharset();
        boolean isUsual = isPrinted || charset.equals(UTF_8) || charset.equals(US_ASCII);
        return isUsual || appender.isRemote() || appender.isConsole() ? null : Text.of(charset.name());
    }

    private static Text inherited(String component, Map<String, Text> levels) {
        String parent = Setup.parentOf(component, true);
        Text level = levels.get(parent);
        return level != null ? level : inherited(parent, levels);
    }

    private String newName(String appenderName) {
        String plain = appenderName
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-")
                .replaceAll("^-|-$", "");
        String base =
                plain.isEmpty() ? "appender" : DASH_BEFORE_KEY.matcher(plain).replaceAll("");
        String name = base;
        for (int number = 2; !names.add(name); number++) {
            name = base + number;
        }
        return name;
    }
}
