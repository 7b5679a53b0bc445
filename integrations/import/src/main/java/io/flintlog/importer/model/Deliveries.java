package io.flintlog.importer.model;

import io.flintlog.importer.syntax.Origin;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Follows an event from its logger up to the root and through the appenders that pass it on. */
final class Deliveries {
    /** More than this for one event means appenders that feed each other without end. */
    private static final int MAX_STEPS = 1_000;

    /** One record that is written for an event, if its level gets through the gate. */
    record Delivery(Appender appender, Gate gate, boolean mayDrop) {}

    private final Setup setup;
    private final Surroundings surroundings;
    private final Map<String, Appender> standIns = new LinkedHashMap<>();
    private int steps;

    private Deliveries(Setup setup, Surroundings surroundings) {
        this.setup = setup;
        this.surroundings = surroundings;
    }

    /** For the root, and then each logger whose events go another way than its parent's: its deliveries in order. */
    static Map<String, List<Delivery>> of(Setup setup, Surroundings surroundings) {
        Deliveries walk = new Deliveries(setup, surroundings);
        Map<String, List<Delivery>> all = new LinkedHashMap<>();
        setup.loggers.forEach((name, logger) -> {
            boolean isLikeParent = logger.references.isEmpty() && logger.isAdditive && logger.filters.equals(Gate.OPEN);
            if (name.equals(Setup.ROOT) || !isLikeParent || name.contains("$")) {
                all.put(name, withoutRepeatsOnConsole(walk.from(name)));
            }
        });
        return all;
    }

    private List<Delivery> from(String start) {
        List<Delivery> found = new ArrayList<>();
        Gate gate = setup.filters;
        steps = 0;
        for (String name = start; ; name = setup.parentOf(name)) {
            Setup.Logger logger = setup.loggers.get(name);
            if (logger == null) {
                continue;
            }
            gate = both(gate, logger.filters, logger.origin);
            for (Appender.Reference reference : logger.references) {
                follow(reference, gate, false, new HashSet<>(), found);
            }
            if (name.equals(Setup.ROOT) && logger.references.isEmpty() && surroundings.isIncomplete()) {
                found.add(new Delivery(standIn("root", logger.origin), gate, false));
            }
            if (name.equals(Setup.ROOT) || !logger.isAdditive) {
                return found;
            }
        }
    }

    private void follow(
            Appender.Reference reference, Gate before, boolean mayDrop, Set<String> path, List<Delivery> found) {
        Appender appender = setup.appender(reference.name());
        if (appender == null && !surroundings.isIncomplete()) {
            surroundings.report(
                    reference.origin(),
                    "no appender is named \"" + reference.name() + "\"; as before, the reference does nothing");
            return;
        }
        if (++steps > MAX_STEPS || !path.add(reference.name())) {
            throw reference.origin().malformed("the appender \"" + reference.name() + "\" passes events on to itself");
        }
        appender = appender != null ? appender : standIn(reference.name(), reference.origin());
        Gate gate = both(both(before, reference.gate(), reference.origin()), appender.gate, appender.origin);
        if (!appender.destination.isEmpty() && (!gate.levels().isEmpty() || gate.threshold() != null)) {
            found.add(new Delivery(appender, gate, mayDrop));
        }
        for (Appender.Reference target : appender.targets) {
            follow(target, gate, mayDrop || appender.mayDrop, path, found);
        }
        path.remove(reference.name());
    }

    private Gate both(Gate first, Gate second, Origin origin) {
        Gate both = first.and(second);
        for (Gate gate : List.of(first, second)) {
            Text lost = gate.threshold();
            if (lost != null && both.threshold() == null) {
                surroundings.noteSettled(lost.references(), origin);
            }
        }
        return both;
    }

    private Appender standIn(String name, Origin origin) {
        return standIns.computeIfAbsent(name, unused -> {
            Appender appender = new Appender(name, origin);
            appender.standIn("may be in the part that could not be read", surroundings);
            appender.setFormat(Patterns.fallback(origin));
            return appender;
        });
    }

    /** A stand-in takes only the levels that the console does not show anyway. */
    private static List<Delivery> withoutRepeatsOnConsole(List<Delivery> deliveries) {
        List<Delivery> kept = new ArrayList<>();
        LevelSet shown = LevelSet.NONE;
        for (Delivery delivery : deliveries) {
            if (!delivery.appender().isStandIn) {
                kept.add(delivery);
                shown = delivery.appender().isConsole()
                        ? shown.or(delivery.gate().levels())
                        : shown;
            }
        }
        for (Delivery delivery : deliveries) {
            LevelSet rest = delivery.gate().levels().without(shown);
            if (delivery.appender().isStandIn && !rest.isEmpty()) {
                kept.add(0, new Delivery(delivery.appender(), new Gate(rest, null), delivery.mayDrop()));
                shown = shown.or(rest);
            }
        }
        return kept;
    }
}
