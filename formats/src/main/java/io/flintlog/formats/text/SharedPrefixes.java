package io.flintlog.formats.text;

import io.flintlog.internal.event.FieldList;
import io.flintlog.internal.event.FieldLists;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import org.jspecify.annotations.Nullable;

/**
 * Remembers, for each thread, the bytes of the fields that its events start with: the context and the bound fields. So
 * they are encoded once for each change, and not for each event. Not thread-safe.
 */
final class SharedPrefixes {
    private static final int MAX_BYTES = 2048;

    private final long[] ids = new long[FieldLists.SLOTS];
    private final @Nullable ByteOutput[] written = new ByteOutput[FieldLists.SLOTS];

    /** How many of the first fields other events have too. */
    static int countIn(Fields fields) {
        return fields instanceof FieldList list ? list.sharedCount() : 0;
    }

    /** Appends the shared fields, of which there must be some; false if they are not known. */
    boolean replay(Fields fields, ByteOutput out) {
        long id = ((FieldList) fields).sharedId();
        int slot = FieldLists.slotOf(id);
        ByteOutput known = written[slot];
        if (known == null || ids[slot] != id) {
            return false;
        }
        out.write(known.array(), 0, known.size());
        return true;
    }

    void remember(Fields fields, ByteOutput out, int from) {
        if (out.size() - from > MAX_BYTES) {
            return;
        }
        long id = ((FieldList) fields).sharedId();
        int slot = FieldLists.slotOf(id);
        ByteOutput copy = written[slot];
        if (copy == null) {
            copy = new ByteOutput();
            written[slot] = copy;
        }
        ids[slot] = 0;
        copy.clear();
        copy.write(out.array(), from, out.size() - from);
        ids[slot] = id;
    }
}
