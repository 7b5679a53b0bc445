package io.flintlog.internal.values;

import org.jspecify.annotations.Nullable;

/** Turns a float or a char into the value that is logged, nearly always without allocating. */
public final class Primitives {
    /** The greatest power of ten that a double holds exactly. */
    private static final int MAX_EXACT_POWER = 22;

    private static final int MAX_FLOAT_DIGITS = 9;
    private static final double[] POWERS_OF_TEN = new double[MAX_EXACT_POWER + 1];

    /** Races are harmless: a String is immutable, and each is checked before it is used. */
    private static final @Nullable String[] CHARS = new String[256];

    static {
        POWERS_OF_TEN[0] = 1;
        for (int i = 1; i < POWERS_OF_TEN.length; i++) {
            POWERS_OF_TEN[i] = 10 * POWERS_OF_TEN[i - 1];
        }
    }

    private Primitives() {}

    /** The double with the float's decimal digits; a cast would turn 0.1f into 0.10000000149011612. */
    public static double widen(float value) {
        if (value == 0 || !Float.isFinite(value)) {
            return value;
        }
        int first = -(int) Math.floor(Math.log10(Math.abs(value)));
        if (first >= -MAX_EXACT_POWER && first + MAX_FLOAT_DIGITS - 1 <= MAX_EXACT_POWER) {
            for (int decimals = first; decimals < first + MAX_FLOAT_DIGITS; decimals++) {
                double unit = POWERS_OF_TEN[Math.abs(decimals)];
                double rounded = decimals < 0 ? Math.rint(value / unit) * unit : Math.rint(value * unit) / unit;
                if ((float) rounded == value) {
                    return rounded;
                }
            }
        }
        return Double.parseDouble(Float.toString(value));
    }

    public static String text(char value) {
        String text = CHARS[value % CHARS.length];
        if (text == null || text.charAt(0) != value) {
            text = String.valueOf(value);
            CHARS[value % CHARS.length] = text;
        }
        return text;
    }
}
