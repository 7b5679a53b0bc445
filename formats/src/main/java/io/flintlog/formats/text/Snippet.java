package io.flintlog.formats.text;

import io.flintlog.spi.ByteOutput;
import org.jspecify.annotations.Nullable;

/** What a format wrote for one key: an entry of a {@link SnippetTable}. */
final class Snippet {
    static final int[] NO_GAPS = {};

    /** This object, its share of the table, the headers of its arrays, and its key's objects. */
    private static final int OVERHEAD = 176;

    final String text;
    final @Nullable String component;
    final int variant;
    final int hash;
    final byte[] bytes;

    /** The offsets in the bytes at which arguments belong. */
    final int[] gaps;

    @Nullable
    Snippet next;

    /** Rises with use, and falls while the table looks for room. */
    byte credit;

    Snippet(String text, @Nullable String component, int variant, byte[] bytes, int[] gaps) {
        this.text = text;
        this.component = component;
        this.variant = variant;
        this.hash = hashOf(text, component, variant);
        this.bytes = bytes;
        this.gaps = gaps;
    }

    static int hashOf(String text, @Nullable String component, int variant) {
        int hash = (text.hashCode() * 31 + (component == null ? 0 : component.hashCode())) * 31 + variant;
        int mixed = hash * 0x9E3779B9;
        return mixed ^ (mixed >>> 16);
    }

    /** The most heap that it keeps alive. */
    int weight() {
        int chars = text.length() + (component == null ? 0 : component.length());
        return OVERHEAD + 2 * chars + bytes.length + Integer.BYTES * gaps.length;
    }

    void write(ByteOutput out) {
        out.write(bytes, 0, bytes.length);
    }
}
