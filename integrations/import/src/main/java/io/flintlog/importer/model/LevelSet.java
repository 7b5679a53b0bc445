package io.flintlog.importer.model;

import io.flintlog.Level;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntPredicate;

/** Some of Flintlog's levels, one bit for each. The old libraries' levels are given by Log4j's numbers. */
public record LevelSet(int bits) {
    public static final int OFF = 0;
    public static final int FATAL = 100;
    public static final int ERROR = 200;
    public static final int WARN = 300;
    public static final int INFO = 400;
    public static final int DEBUG = 500;
    public static final int TRACE = 600;
    public static final int EVERY = Integer.MAX_VALUE;

    private static final Level[] LEVELS = Level.values();
    public static final LevelSet ALL = new LevelSet((1 << LEVELS.length) - 1);
    public static final LevelSet NONE = new LevelSet(0);

    /** The number of a level that both libraries have, or -1. */
    public static int numberOf(String name) {
        return switch (name.strip().toUpperCase(Locale.ROOT)) {
            case "OFF" -> OFF;
            case "ERROR" -> ERROR;
            case "WARN" -> WARN;
            case "INFO" -> INFO;
            case "DEBUG" -> DEBUG;
            case "TRACE" -> TRACE;
            case "ALL" -> EVERY;
            default -> -1;
        };
    }

    /** The levels whose numbers pass the test. A level that a library lacks counts as the next one below. */
    public static LevelSet where(IntPredicate test, boolean hasFatal) {
        int bits = 0;
        for (Level level : LEVELS) {
            int number = switch (level) {
                case TRACE -> TRACE;
                case DEBUG, VERBOSE -> DEBUG;
                case INFO -> INFO;
                case WARN -> WARN;
                case ERROR -> ERROR;
                case FATAL, CRITICAL -> hasFatal ? FATAL : ERROR;
            };
            bits |= test.test(number) ? 1 << level.ordinal() : 0;
        }
        return new LevelSet(bits);
    }

    /** This level and the more severe ones. */
    public static LevelSet from(int threshold) {
        return where(number -> number <= threshold, true);
    }

    public LevelSet and(LevelSet other) {
        return new LevelSet(bits & other.bits);
    }

    public LevelSet or(LevelSet other) {
        return new LevelSet(bits | other.bits);
    }

    public LevelSet without(LevelSet other) {
        return new LevelSet(bits & ~other.bits);
    }

    public boolean isEmpty() {
        return bits == 0;
    }

    /** With all the levels below its lowest. That leaves {@link #ALL} of a set that a threshold can express. */
    LevelSet filledBelow() {
        return new LevelSet((bits | (Integer.lowestOneBit(bits) - 1)) & ALL.bits);
    }

    /** The name of its lowest level, or {@code off}. */
    public String lowest() {
        return isEmpty() ? "off" : nameOf(Integer.numberOfTrailingZeros(bits));
    }

    /** As the key {@code only} takes it. */
    String ranges() {
        StringJoiner list = new StringJoiner(",");
        int rest = bits;
        while (rest != 0) {
            int first = Integer.numberOfTrailingZeros(rest);
            int end = first + Integer.numberOfTrailingZeros(~(rest >> first));
            list.add(end == first + 1 ? nameOf(first) : nameOf(first) + ".." + nameOf(end - 1));
            rest &= -1 << end;
        }
        return list.toString();
    }

    private static String nameOf(int rank) {
        return LEVELS[rank].name().toLowerCase(Locale.ROOT);
    }
}
