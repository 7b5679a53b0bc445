package io.flintlog.formats.text;

import io.flintlog.spi.ByteOutput;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/**
 * Writes a double with the fewest digits that read back as the same double. Java 17's own conversion allocates, is
 * slower, and sometimes writes a digit too many.
 */
public final class Decimals {
    private static final int MIN_POWER = -324;
    private static final int MAX_POWER = 292;
    private static final long LOW_63_BITS = Long.MAX_VALUE;
    private static final long HIDDEN_BIT = 1L << 52;

    /** A power of ten scaled to 126 bits and rounded up, in two halves of 63. */
    private record Scale(long high, long low, int binaryExponent) {}

    /** Filled on demand, to keep the start quick. Races are harmless, since the entries are immutable. */
    private static final @Nullable Scale[] SCALES = new Scale[MAX_POWER - MIN_POWER + 1];

    private Decimals() {}

    /** Writes a JSON number with a fraction or an exponent, or else NaN, Infinity or -Infinity. */
    public static void write(double value, ByteOutput out) {
        if (value > 0 && writeShort(value, out)) {
            return;
        }
        if (Double.isNaN(value)) {
            out.utf8("NaN");
            return;
        }
        if (Double.doubleToRawLongBits(value) < 0) {
            out.write('-');
        }
        double magnitude = Math.abs(value);
        if (Double.isInfinite(value)) {
            out.utf8("Infinity");
        } else if (!writeShort(magnitude, out)) {
            writeShortest(Double.doubleToRawLongBits(magnitude), out);
        }
    }

    /**
     * Most logged values have at most three decimals. Division rounds correctly, so if the quotient is the value, these
     * digits read back as it; and with at most 15 of them, no shorter ones do.
     */
    static boolean writeShort(double value, ByteOutput out) {
        long thousandths = (long) (value * 1000 + 0.5);
        if (value >= 1e12 || thousandths / 1000.0 != value) {
            return false;
        }
        long whole = thousandths / 1000;
        int fraction = (int) (thousandths - 1000 * whole);
        int width = Digits.count(whole);
        int at = out.size();
        byte[] bytes = out.reserve(width + Long.BYTES);
        Digits.put(whole, width, bytes, at);
        Words.set(bytes, at + width, Digits.pointAndThree(fraction));
        out.setSize(at + width + (fraction % 100 == 0 ? 2 : fraction % 10 == 0 ? 3 : 4));
        return true;
    }

    /**
     * Giulietti's Schubfach method. The interval of numbers that round to the double is scaled so that it holds at
     * least one integer and at most one multiple of ten; all arithmetic is in quarters.
     */
    private static void writeShortest(long bits, ByteOutput out) {
        int biasedExponent = (int) (bits >>> 52);
        long significand = biasedExponent == 0 ? bits : (bits & (HIDDEN_BIT - 1)) | HIDDEN_BIT;
        int exponent = Math.max(biasedExponent, 1) - 1075;
        // Below a power of two, the next double is only half as far away.
        boolean lopsided = significand == HIDDEN_BIT && biasedExponent > 1;
        int power = (int) Math.floor(exponent * 0.30102999566398120 - (lopsided ? 0.12493873660829993 : 0));
        Scale scale = scale(power);
        int shift = exponent + scale.binaryExponent() + 2;
        // The interval's ends round to the even neighbour, so an odd significand excludes them.
        long excluded = significand & 1;
        long lowest = scaled(scale, (4 * significand - (lopsided ? 1 : 2)) << shift) + excluded;
        long exact = scaled(scale, (4 * significand) << shift);
        long highest = scaled(scale, (4 * significand + 2) << shift) - excluded;

        long below = exact >> 2;
        long tensBelow = below / 10 * 10;
        long digits;
        if (below >= 10 && (lowest <= 4 * tensBelow) != (4 * (tensBelow + 10) <= highest)) {
            digits = lowest <= 4 * tensBelow ? tensBelow : tensBelow + 10;
        } else if ((lowest <= 4 * below) != (4 * (below + 1) <= highest)) {
            digits = lowest <= 4 * below ? below : below + 1;
        } else {
            long pastMiddle = exact - (4 * below + 2);
            digits = pastMiddle < 0 || (pastMiddle == 0 && below % 2 == 0) ? below : below + 1;
        }
        for (; digits % 10 == 0; digits /= 10) {
            power++;
        }
        layOut(digits, power, out);
    }

    /** The product's whole part, made odd if anything was left over, which keeps comparisons exact. */
    private static long scaled(Scale scale, long factor) {
        long middle = ((scale.high() * factor) >>> 1) + Math.multiplyHigh(scale.low(), factor);
        long whole = Math.multiplyHigh(scale.high(), factor) + (middle >>> 63);
        return (middle & LOW_63_BITS) == 0 ? whole : whole | 1;
    }

    private static Scale scale(int power) {
        Scale scale = SCALES[power - MIN_POWER];
        if (scale == null) {
            BigInteger ten = BigInteger.TEN.pow(Math.abs(power));
            int binaryExponent = power <= 0 ? ten.bitLength() - 1 : -ten.bitLength();
            BigInteger floor = power <= 0
                    ? ten.shiftLeft(125 - binaryExponent)
                    : BigInteger.ONE.shiftLeft(125 - binaryExponent).divide(ten);
            BigInteger above = floor.add(BigInteger.ONE);
            scale = new Scale(above.shiftRight(63).longValue(), above.longValue() & LOW_63_BITS, binaryExponent);
            SCALES[power - MIN_POWER] = scale;
        }
        return scale;
    }

    /** Writes digits times ten to the power, with an exponent only for very large and very small values. */
    private static void layOut(long digits, int power, ByteOutput out) {
        int count = Digits.count(digits);
        int beforePoint = count + power;
        if (beforePoint > 21 || beforePoint < -5) {
            withPoint(digits, count - 1, out);
            out.write('E');
            Digits.write(beforePoint - 1L, out);
        } else if (power >= 0) {
            Digits.write(digits, out);
            Digits.padded(0, power, out);
            out.utf8(".0");
        } else if (beforePoint > 0) {
            withPoint(digits, -power, out);
        } else {
            out.utf8("0.");
            Digits.padded(digits, -power, out);
        }
    }

    private static void withPoint(long digits, int decimals, ByteOutput out) {
        long unit = Digits.powerOfTen(decimals);
        Digits.write(digits / unit, out);
        out.write('.');
        Digits.padded(digits % unit, Math.max(1, decimals), out);
    }
}
