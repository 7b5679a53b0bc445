package io.flintlog.internal.redact;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Finds one kind of secret in text. It keeps no state. */
interface Finder {
    /** Sets the bit of every char that belongs to a secret. The set is made by the first find, and returned. */
    @Nullable
    BitSet mark(CharSequence text, @Nullable BitSet found);

    static BitSet including(@Nullable BitSet found, int from, int to) {
        BitSet marks = found == null ? new BitSet() : found;
        marks.set(from, to);
        return marks;
    }
}
