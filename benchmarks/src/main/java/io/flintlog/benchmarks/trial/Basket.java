package io.flintlog.benchmarks.trial;

import java.util.LinkedHashMap;
import java.util.Map;

/** An object that takes 4 KB as JSON: 96 members, a third of them numbers. */
public final class Basket {
    public static final String KEY = "basket";
    public static final int MEMBERS = 96;

    static final Basket FULL = new Basket();

    final String[] keys = new String[MEMBERS];
    final Object[] values = new Object[MEMBERS];

    /** The same members for the peers, which have no interface like Loggable. They are spared building it. */
    final Map<String, Object> asMap = new LinkedHashMap<>();

    private Basket() {
        for (int i = 0; i < MEMBERS; i++) {
            keys[i] = (i % 3 == 0 ? "quantity_" : i % 3 == 1 ? "article_" : "remark_") + i / 3;
            values[i] = i % 3 == 0 ? (Object) (1_000L + i) : "a blue enamel teapot with a lid, size " + (100 + i);
            asMap.put(keys[i], values[i]);
        }
    }
}
