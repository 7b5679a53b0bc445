package io.flintlog.capture;

import io.flintlog.Level;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The threshold of every component, as the rank (ordinal) of the lowest level that it logs. Immutable. */
public final class Levels {
    /** The rank above every level. */
    public static final int OFF = Level.values().length;

    private final int root;
    private final String[] components;
    private final int[] thresholds;

    /** From this rank up, the recorder takes an event whatever its component's threshold is. */
    private final int recordFrom;

    public Levels(int root) {
        this(root, new String[0], new int[0], OFF);
    }

    private Levels(int root, String[] components, int[] thresholds, int recordFrom) {
        this.recordFrom = recordFrom;
        this.root = root;
        this.components = components;
        this.thresholds = thresholds;
    }

    public Levels withRoot(int threshold) {
        return new Levels(threshold, components, thresholds, recordFrom);
    }

    public Levels recordingFrom(int rank) {
        return new Levels(root, components, thresholds, rank);
    }

    public int recordFrom() {
        return recordFrom;
    }

    public Levels with(String component, int threshold) {
        Levels rest = without(component);
        int count = rest.components.length;
        Levels next = new Levels(
                root, Arrays.copyOf(rest.components, count + 1), Arrays.copyOf(rest.thresholds, count + 1), recordFrom);
        next.components[count] = component;
        next.thresholds[count] = threshold;
        return next;
    }

    public Levels without(String component) {
        String[] keptComponents = new String[components.length];
        int[] keptThresholds = new int[components.length];
        int count = 0;
        for (int i = 0; i < components.length; i++) {
            if (components[i].length() != component.length() || !covers(components[i], component)) {
                keptComponents[count] = components[i];
                keptThresholds[count++] = thresholds[i];
            }
        }
        return new Levels(root, Arrays.copyOf(keptComponents, count), Arrays.copyOf(keptThresholds, count), recordFrom);
    }

    /** The threshold of the longest rule that covers the component. */
    public int threshold(@Nullable String component) {
        int threshold = root;
        int longest = -1;
        for (int i = 0; component != null && i < components.length; i++) {
            if (components[i].length() > longest && covers(components[i], component)) {
                longest = components[i].length();
                threshold = thresholds[i];
            }
        }
        return threshold;
    }

    /** The components that have a threshold of their own. */
    public Map<String, Integer> rules() {
        Map<String, Integer> rules = new LinkedHashMap<>();
        for (int i = 0; i < components.length; i++) {
            rules.put(components[i], thresholds[i]);
        }
        return rules;
    }

    /** These levels with the changes that lead from one configuration to the next; what was set meanwhile stays. */
    public Levels changed(Levels before, Levels after) {
        Levels next = before.root == after.root ? this : withRoot(after.root);
        Map<String, Integer> earlier = before.rules();
        Map<String, Integer> later = after.rules();
        for (String component : earlier.keySet()) {
            if (!later.containsKey(component)) {
                next = next.without(component);
            }
        }
        for (Map.Entry<String, Integer> rule : later.entrySet()) {
            if (!rule.getValue().equals(earlier.get(rule.getKey()))) {
                next = next.with(rule.getKey(), rule.getValue());
            }
        }
        return next;
    }

    public boolean isUniform() {
        return components.length == 0;
    }

    /** The lowest rank that any component logs. */
    public int floor() {
        int floor = Math.min(root, recordFrom);
        for (int threshold : thresholds) {
            floor = Math.min(floor, threshold);
        }
        return floor;
    }

    private static boolean covers(String rule, String component) {
        int length = rule.length();
        if (component.length() < length || (component.length() > length && component.charAt(length) != '.')) {
            return false;
        }
        for (int i = 0; i < length; i++) {
            if (fold(rule.charAt(i)) != fold(component.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    /** An environment variable's name can spell neither case nor the kind of separator. */
    private static char fold(char c) {
        return c == '_' || c == '-' ? '.' : Character.toLowerCase(c);
    }
}
