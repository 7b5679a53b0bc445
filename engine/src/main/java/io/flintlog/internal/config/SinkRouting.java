package io.flintlog.internal.config;

import static io.flintlog.internal.config.SinkPlanner.prefix;

import java.util.ArrayList;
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
                sinks.add(host);
            }
        }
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
        List<String> ordered = new ArrayList<>(claimsByName.keySet());
        ordered.retainAll(sinks);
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

    /** The sink could not be made, so its components go to the others. */
    void leaveOut(String name) {
        claimsByName.remove(name);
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
        Selection selection = Selection.read(configuration.settings(prefix(name)));
        for (List<String> claimed : claimsByName.values()) {
            selection = selection.without(claimed);
        }
        return selection;
    }

    /** Adds the keys of other sinks at whose change a reload must make this one anew. */
    void addKeysThatShape(String name, Map<String, String> keys) {
        keys.put("claims", claimsByName.toString());
        for (String guest : guestsOf(name)) {
            keys.putAll(configuration.valuesUnder(prefix(guest)));
        }
    }
}
