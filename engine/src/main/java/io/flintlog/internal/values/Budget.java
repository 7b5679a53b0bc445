package io.flintlog.internal.values;

import io.flintlog.internal.event.Limits;
import io.flintlog.spi.ByteOutput;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts two things while a value is frozen. The <i>room</i> is what is left of {@code limit.event}, in bytes of output.
 * The <i>weight</i> is the heap that the frozen value keeps alive, which counts against {@code queue.memory}.
 */
public final class Budget {
    /** Text up to this length is charged one byte per char, which saves reading it. */
    static final int UNMEASURED_LENGTH = 4096;

    /** What a value costs apart from its key and text. */
    public static final int VALUE_BYTES = 8;

    /** The heap that one value holds apart from its key and text: a {@code Field}, and the reference to it. */
    public static final int VALUE_WEIGHT = 48;

    /** The heap of a String apart from its chars: the object and the header of its array. */
    private static final int STRING_WEIGHT = 40;

    private static final int ARRAY_WEIGHT = 16;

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

    /** The most heap that a String can hold. */
    public static int weightOf(String text) {
        return (int) Math.min(STRING_WEIGHT + 2L * text.length(), Integer.MAX_VALUE / 2);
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

    /** Charges heap that takes no room in the output. */
    void chargeHeap(long bytes) {
        weight += bytes;
    }

    /** The key for a value inside a map or bean. It is charged, since it may have been made for this event alone. */
    String nestedKey(@Nullable String given) {
        String key = withoutLoneSurrogates(Limits.key(given));
        weight += weightOf(key);
        return key;
    }

    /** Formats replace lone surrogates. Doing it here first keeps unique keys unique in UTF-8. */
    private static String withoutLoneSurrogates(String key) {
        for (int i = 0; i < key.length(); i++) {
            if (Character.isSurrogate(key.charAt(i))) {
                ByteOutput encoded = new ByteOutput();
                encoded.utf8(key);
                return encoded.toString();
            }
        }
        return key;
    }

    /** A mark or placeholder, which is never cut. */
    String mark(String text) {
        weight += VALUE_WEIGHT + weightOf(text);
        return text;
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
        weight += ARRAY_WEIGHT + kept;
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
        weight += weightOf(text);
        return text;
    }
}
