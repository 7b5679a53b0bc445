package io.flintlog.internal.values;

import io.flintlog.internal.event.Limits;
import java.util.Arrays;

/** The room that is left in one event while a value is frozen. */
public final class Budget {
    /** Shorter text is charged one byte per char without being read. */
    static final int UNMEASURED_LENGTH = 4096;

    /** What a value costs apart from its key and text. */
    public static final int VALUE_BYTES = 8;

    /** The heap that one value holds apart from its text: a {@link Field} and part of a String's header. */
    public static final int VALUE_WEIGHT = 48;

    final Limits limits;
    private int room;
    private long weight;
    private boolean cut;

    public Budget(Limits limits, int room) {
        this.limits = limits;
        this.room = room;
    }

    /** Whether the text surely fits and may be charged by its length. */
    public static boolean fitsUnmeasured(String text, int room) {
        return text.length() <= UNMEASURED_LENGTH && text.length() * 3 <= room;
    }

    public int room() {
        return room;
    }

    boolean isSpent() {
        return room <= 0;
    }

    /** An estimate of the heap that the frozen values hold. */
    public int weight() {
        return (int) Math.min(weight, Integer.MAX_VALUE / 2);
    }

    public boolean wasCut() {
        return cut;
    }

    void markCut() {
        cut = true;
    }

    void chargeValue(int bytes) {
        room -= VALUE_BYTES + bytes;
        weight += VALUE_WEIGHT + bytes;
    }

    /** A copy of the text, cut with a mark if it does not fit. */
    public String text(CharSequence text) {
        int length = text.length();
        if (length <= UNMEASURED_LENGTH && length * 3 <= room) {
            return charged(text.toString(), length);
        }
        int share = shareOfOversized();
        int charsInShare = 0;
        int bytes = 0;
        for (int i = 0; i < length && bytes <= room; i++) {
            char c = text.charAt(i);
            bytes += c < 0x80 ? 1 : c < 0x800 || Character.isSurrogate(c) ? 2 : 3;
            if (bytes <= share) {
                charsInShare = i + 1;
            }
        }
        // The mark would be longer than a very short text.
        if (bytes <= room || length <= 32) {
            return charged(text.toString(), bytes);
        }
        cut = true;
        return charged(Limits.cut(text, charsInShare), share);
    }

    /** A copy of the bytes, cut if they do not fit. */
    byte[] bytes(byte[] source, int offset, int length) {
        int kept = length <= room ? length : shareOfOversized();
        cut |= kept < length;
        room -= kept;
        weight += kept;
        return Arrays.copyOfRange(source, offset, offset + kept);
    }

    /** A value that must be cut anyway leaves an eighth of the room to the fields after it. */
    int shareOfOversized() {
        return Math.max(0, room - room / 8);
    }

    void setRoom(int room) {
        this.room = room;
    }

    private String charged(String text, int bytes) {
        room -= bytes;
        weight += 2L * text.length();
        return text;
    }
}
