package io.flintlog.formats.text;

import io.flintlog.internal.dispatch.Templated;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what a format wrote for text that keeps coming back, such as a constant message, so that it is escaped once.
 * Text is recognised by identity, which costs nothing for text that is new each time. The size is fixed. Not thread-safe.
 */
public final class Snippets {
    private static final int SLOTS = 512;
    private static final int MAX_BYTES = 256;

    private static final class Slot {
        @Nullable
        String first;

        @Nullable
        String second;

        int variant = -1;
        int length;
        int misses;
        final byte[] bytes = new byte[MAX_BYTES];

        @SuppressWarnings("ReferenceEquality")
        boolean holds(String otherFirst, @Nullable String otherSecond, int otherVariant) {
            return first == otherFirst && second == otherSecond && variant == otherVariant;
        }
    }

    private final @Nullable Slot[] slots = new Slot[SLOTS];

    /** It is tried first, since a thread's name or a statement often comes many times in a row. */
    private int lastHit;

    /** Appends what was remembered for the event's level, component and message; false if nothing was. */
    public boolean replay(LogEvent event, ByteOutput out) {
        return isConstant(event)
                && replay(event.template(), event.component(), event.level().ordinal(), out);
    }

    /** Offers the output from the offset on, after {@code replay} has failed. */
    public void remember(LogEvent event, ByteOutput out, int from) {
        if (isConstant(event)) {
            remember(event.template(), event.component(), event.level().ordinal(), out, from);
        }
    }

    /** A message that had arguments filled in is new each time. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean isConstant(LogEvent event) {
        return !(event instanceof Templated templated && templated.arguments() != null)
                && event.message() == event.template();
    }

    /** Appends what was remembered for one text; false if nothing was. */
    public boolean replay(String text, ByteOutput out) {
        return replay(text, null, 0, out);
    }

    public void remember(String text, ByteOutput out, int from) {
        remember(text, null, 0, out, from);
    }

    /** Appends what was remembered for a call site's file and line; false if nothing was. */
    public boolean replay(StackTraceElement caller, ByteOutput out) {
        return replay(FlatValues.fileOf(caller), null, caller.getLineNumber(), out);
    }

    public void remember(StackTraceElement caller, ByteOutput out, int from) {
        remember(FlatValues.fileOf(caller), null, caller.getLineNumber(), out, from);
    }

    private boolean replay(String first, @Nullable String second, int variant, ByteOutput out) {
        Slot slot = slots[lastHit];
        if (slot == null || !slot.holds(first, second, variant)) {
            lastHit = index(first, variant);
            slot = slots[lastHit];
            if (slot == null || !slot.holds(first, second, variant)) {
                return false;
            }
        }
        slot.misses = 0;
        out.write(slot.bytes, 0, slot.length);
        return true;
    }

    private void remember(String first, @Nullable String second, int variant, ByteOutput out, int from) {
        int length = out.size() - from;
        if (length > MAX_BYTES) {
            return;
        }
        int index = index(first, variant);
        Slot slot = slots[index];
        if (slot == null) {
            slot = new Slot();
            slots[index] = slot;
        } else if (++slot.misses < 16) {
            // Text that never comes back should neither cost a copy each time nor push out text that does.
            return;
        }
        slot.first = first;
        slot.second = second;
        slot.variant = variant;
        slot.length = length;
        slot.misses = 0;
        System.arraycopy(out.array(), from, slot.bytes, 0, length);
    }

    /** A few chars tell most texts apart; hashing all of a new one would cost as much as escaping it. */
    private static int index(String text, int variant) {
        int length = text.length();
        int sample = length == 0
                ? 0
                : (text.charAt(length >> 1) * 31 + text.charAt(length - 1)) * 31 + text.charAt(length >> 2);
        return ((sample * 31 + length) * 31 + variant) & (SLOTS - 1);
    }
}
