package io.flintlog.formats.pattern;

import io.flintlog.spi.Fields;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The order in which a library lists the keys of a map. It is worked out once for each set of keys. Not thread-safe. */
public final class KeyOrder {
    private static final int SLOTS = 64;
    private static final int MAX_KEYS = 64;

    private final boolean isSorted;
    private final String[] @Nullable [] keys = new String[SLOTS][];
    private final int[][] orders = new int[SLOTS][];

    /** Log4j sorts the keys. Logback 1.5's order is that of a copy of a HashMap. */
    public KeyOrder(boolean isSorted) {
        this.isSorted = isSorted;
    }

    /** The indexes of the fields, in order. */
    public int[] of(Fields fields) {
        if (fields.size() > MAX_KEYS) {
            return compute(fields);
        }
        int hash = 0;
        for (int i = 0; i < fields.size(); i++) {
            hash = 31 * hash + fields.key(i).hashCode();
        }
        int slot = (hash ^ (hash >>> 16)) & (SLOTS - 1);
        if (!areSame(keys[slot], fields)) {
            String[] names = new String[fields.size()];
            for (int i = 0; i < names.length; i++) {
                names[i] = fields.key(i);
            }
            keys[slot] = names;
            orders[slot] = compute(fields);
        }
        return orders[slot];
    }

    private static boolean areSame(String @Nullable [] known, Fields fields) {
        if (known == null || known.length != fields.size()) {
            return false;
        }
        for (int i = 0; i < known.length; i++) {
            if (!known[i].equals(fields.key(i))) {
                return false;
            }
        }
        return true;
    }

    private int[] compute(Fields fields) {
        Map<String, Integer> indexes = new HashMap<>();
        for (int i = 0; i < fields.size(); i++) {
            indexes.put(fields.key(i), i);
        }
        Map<String, Integer> ordered = isSorted ? new TreeMap<>(indexes) : new HashMap<>(indexes);
        int[] order = new int[ordered.size()];
        int next = 0;
        for (int index : ordered.values()) {
            order[next++] = index;
        }
        return order;
    }
}
