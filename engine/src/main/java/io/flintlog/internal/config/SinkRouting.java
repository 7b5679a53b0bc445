package io.flintlog.internal.config;

import static io.flintlog.internal.config.SinkPlanner.prefix;

import io.flintlog.internal.event.Levels;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the keys by which one sink affects others: {@code into} and {@code exclusive}. */
final class SinkRouting {
    private final Configuration configuration;
    private final List<String> sinks = new ArrayList<>();

    /** For each name that only writes through another sink, that sink. */
    private final Map<String, String> hostByGuest = new LinkedHashMap<>();

    private final Map<String, List<String>> claimsByName = new LinkedHashMap<>();

    private boolean consoleIsForGuests;

    SinkRouting(Configuration configuration, Blueprint blueprint) {
        this.configuration = configuration;
        List<String> names = configuration.sinkNames(blueprint.sinks().keySet());
        for (String name : names) {
            ScopedSettings settings = configuration.settings(prefix(name));
            boolean enabled = settings.flag("enabled", true);
            String host = enabled && !blueprint.sinks().containsKey(name) ? hostOf(settings, names) : null;
            if (host == null) {
                sinks.add(name);
            } else {
                hostByGuest.put(name, host);
            }
            List<String> claimed = Selection.claimedBy(settings);
            if (enabled && !claimed.isEmpty()) {
                claimsByName.put(name, claimed);
            }
        }
        for (String host : hostByGuest.values()) {
            if (!sinks.contains(host)) {
                // A console that only an into names is there for its guests, unless it would be the default anyway.
                consoleIsForGuests = !claimsByName.keySet().containsAll(withoutExtras(blueprint));
                sinks.add(host);
            }
        }
    }

    private List<String> withoutExtras(Blueprint blueprint) {
        List<String> own = new ArrayList<>(sinks);
        own.removeAll(blueprint.extraSinks);
        return own;
    }

    /** With a bad value, the events go to the console rather than nowhere. */
    private @Nullable String hostOf(ScopedSettings settings, List<String> names) {
        String wanted = settings.text("into");
        if (wanted == null) {
            return null;
        }
        for (String name : names) {
            ScopedSettings host = configuration.settings(prefix(name));
            if (Setting.canonical(name).equals(Setting.canonical(wanted))
                    && host.text("into") == null
                    && host.flag("enabled", true)) {
                return name;
            }
        }
        if (!wanted.equalsIgnoreCase("console") || names.contains("console")) {
            settings.reject("into", "expected an enabled sink that has no such key itself", "using the console");
        }
        return "console";
    }

    /** The names that have a destination of their own. */
    List<String> sinks() {
        return sinks;
    }

    /** The same names. A sink that cannot be made must be known before its components are taken from the others. */
    List<String> exclusiveFirst() {
        List<String> ordered = new ArrayList<>();
        for (String name : sinks) {
            if (takesClaimed(name)) {
                ordered.add(name);
            }
        }
        for (String name : sinks) {
            if (!ordered.contains(name)) {
                ordered.add(name);
            }
        }
        return ordered;
    }

    boolean isExclusive(String name) {
        return claimsByName.containsKey(name);
    }

    /** Whether it writes components that no other sink gets, for itself or for a guest. */
    boolean takesClaimed(String name) {
        return isExclusive(name) || !Collections.disjoint(guestsOf(name), claimsByName.keySet());
    }

    /** The sink could not be made, so its components and those of its guests go to the others. */
    void leaveOut(String name) {
        claimsByName.remove(name);
        claimsByName.keySet().removeAll(guestsOf(name));
    }

    List<String> guestsOf(String host) {
        List<String> guests = new ArrayList<>();
        for (Map.Entry<String, String> guest : hostByGuest.entrySet()) {
            if (guest.getValue().equals(host)) {
                guests.add(guest.getKey());
            }
        }
        return guests;
    }

    Selection selectionOf(String name) {
        if (consoleIsForGuests && name.equals("console")) {
            return new Selection(new Levels(Levels.OFF));
        }
        Selection selection = Selection.read(configuration.settings(prefix(name)));
        for (List<String> claimed : claimsByName.values()) {
            selection = selection.without(claimed);
        }
        return selection;
    }

    /** Adds the keys of other sinks at whose change a reload must make this one anew. */
    void addKeysThatShape(String name, Map<String, String> keys) {
        keys.put("routing", claimsByName + " " + (consoleIsForGuests && name.equals("console")));
        for (String guest : guestsOf(name)) {
            keys.putAll(configuration.valuesUnder(prefix(guest)));
        }
    }
}
