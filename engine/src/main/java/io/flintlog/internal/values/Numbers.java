package io.flintlog.internal.values;

import io.flintlog.internal.event.Field;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Freezes the JDK's numbers. */
final class Numbers {
    /** Printing a longer number takes too long. */
    private static final int MAX_BITS = 1 << 15;

    /** A BigDecimal, its BigInteger, and the String that it keeps once it has been printed, without their digits. */
    private static final int BIG_NUMBER_WEIGHT = 136;

    private Numbers() {}

    /** Null for a number of a type that is not known here. */
    static @Nullable Field freeze(String key, Number number, Budget budget) {
        if (number instanceof Long
                || number instanceof Integer
                || number instanceof Short
                || number instanceof Byte
                || number instanceof AtomicLong
                || number instanceof AtomicInteger) {
            return Field.of(key, number.longValue());
        }
        if (number instanceof Double) {
            return Field.of(key, number.doubleValue());
        }
        if (number instanceof Float) {
            return Field.of(key, Primitives.widen(number.floatValue()));
        }
        // A subclass of these two could be mutable.
        boolean isBig = number.getClass() == BigInteger.class || number.getClass() == BigDecimal.class;
        return isBig ? big(key, number, budget) : null;
    }

    private static Field big(String key, Number number, Budget budget) {
        int bits = (number instanceof BigDecimal decimal ? decimal.unscaledValue() : (BigInteger) number).bitLength();
        if (bits > MAX_BITS) {
            budget.markCut();
            return Field.of(key, budget.mark("[cut: a number of " + bits + " bits]"));
        }
        budget.chargeValue(bits / 3);
        if (number instanceof BigInteger && bits < Long.SIZE) {
            return Field.of(key, number.longValue());
        }
        budget.chargeHeap(BIG_NUMBER_WEIGHT + bits / Byte.SIZE);
        return Field.of(key, number);
    }
}
