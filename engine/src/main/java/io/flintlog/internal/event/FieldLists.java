package io.flintlog.internal.event;

import io.flintlog.spi.Fields;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The lists into which the flusher unpacks events' fields. A thread's next event mostly has the same context and logger
 * as its last, so each thread has a list in which their fields stay. Not thread-safe.
 */
public final class FieldLists {
    /** Threads share these by their ids. */
    public static final int SLOTS = 256;

    /** A list keeps old values alive until they are overwritten, so a heavier event gets the one list that all threads use. */
    private static final int HEAVIEST_KEPT = 4096;

    /** One count for all engines, since a format may outlive these lists. */
    private static final AtomicLong FILLINGS = new AtomicLong();

    private static final class Slot {
        final FieldList fields = new FieldList(Fields.Kind.MAP);
        SharedFields context = SharedFields.NONE;
        SharedFields bound = SharedFields.NONE;
    }

    private final Field[] constants;
    private final boolean inOrderOfFirstPut;
    private final FieldList common = new FieldList(Fields.Kind.MAP);
    private @Nullable Slot @Nullable [] slots;

    private FieldLists(Field[] constants, boolean inOrderOfFirstPut) {
        this.constants = constants;
        this.inOrderOfFirstPut = inOrderOfFirstPut;
    }

    /** For all of an event's fields, which start with these. */
    public static FieldLists startingWith(Field[] constants) {
        return new FieldLists(constants, false);
    }

    /** For the context alone, as Logback orders it. */
    public static FieldLists forContext() {
        return new FieldLists(new Field[0], true);
    }

    /** The slot that a {@linkplain FieldList#sharedId shared id} comes from. */
    public static int slotOf(long sharedId) {
        return (int) sharedId & (SLOTS - 1);
    }

    /** A list of the constants, the context and the bound fields, to which more may be added. Valid until the next call. */
    @SuppressWarnings("ReferenceEquality") // they are immutable, so the same object has the same fields
    FieldList start(CapturedEvent event, SharedFields context, SharedFields bound) {
        if (context == SharedFields.NONE && bound == SharedFields.NONE && constants.length == 0) {
            common.clear();
            return common;
        }
        if (event.weight() > HEAVIEST_KEPT) {
            fill(common, context, bound);
            return common;
        }
        int index = slotOf(event.threadId());
        Slot slot = slot(index);
        if (slot.context != context || slot.bound != bound || !slot.fields.keepOnlyShared()) {
            fill(slot.fields, context, bound);
            slot.context = context;
            slot.bound = bound;
            slot.fields.markShared(FILLINGS.incrementAndGet() * SLOTS + index);
        }
        return slot.fields;
    }

    private Slot slot(int index) {
        @Nullable Slot[] all = slots;
        if (all == null) {
            all = new Slot[SLOTS];
            slots = all;
        }
        Slot slot = all[index];
        if (slot == null) {
            slot = new Slot();
            all[index] = slot;
        }
        return slot;
    }

    private void fill(FieldList fields, SharedFields context, SharedFields bound) {
        fields.clear();
        for (Field constant : constants) {
            fields.put(constant);
        }
        if (inOrderOfFirstPut) {
            context.putAllInOrderOfFirstPut(fields);
        } else {
            context.putAllInto(fields);
        }
        bound.putAllInto(fields);
    }
}
