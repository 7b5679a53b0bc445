package io.flintlog.formats.text;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A cache of {@link Snippet}s, bounded in bytes. A key is admitted when it comes a second time, and only entries that
 * have gone unused make room for it. So text that never comes back allocates nothing and pushes nothing out. Not
 * thread-safe.
 */
final class SnippetTable {
    /** Longer text is seldom constant, and hashing it would cost as much as writing it. */
    static final int MAX_TEXT_LENGTH = 256;

    /** Room for about 20,000 statements, unless the heap is small. */
    static final int LARGE = (int) Math.min(8 << 20, Runtime.getRuntime().maxMemory() / 64);

    static final int SMALL = LARGE / 8;

    private static final int FIRST_BUCKETS = 64;
    private static final int SIGHTINGS = 4096;

    /** Keys with equal hashes are easy to make, and must not slow the others. */
    private static final int MAX_CHAIN = 6;

    private static final int MAX_CREDIT = 3;
    private static final int BUCKETS_PER_SWEEP = 8;

    private final int maxBytes;

    /** The hashes of keys that were missed lately. */
    private final int[] sightings = new int[SIGHTINGS];

    private @Nullable Snippet[] buckets = new Snippet[FIRST_BUCKETS];
    private int size;
    private int usedBytes;

    /** The next bucket to look for room in. */
    private int hand;

    SnippetTable(int maxBytes) {
        this.maxBytes = maxBytes;
    }

    @Nullable
    Snippet find(String text, @Nullable String component, int variant) {
        int hash = Snippet.hashOf(text, component, variant);
        for (Snippet entry = buckets[hash & (buckets.length - 1)]; entry != null; entry = entry.next) {
            if (entry.hash == hash
                    && entry.variant == variant
                    && text.equals(entry.text)
                    && Objects.equals(component, entry.component)) {
                if (entry.credit < MAX_CREDIT) {
                    entry.credit++;
                }
                return entry;
            }
        }
        return null;
    }

    /** After a miss: whether a snippet for this key should be made and {@linkplain #add added}. */
    boolean admits(String text, @Nullable String component, int variant) {
        int hash = Snippet.hashOf(text, component, variant);
        int slot = hash & (SIGHTINGS - 1);
        boolean isBack = sightings[slot] == hash;
        sightings[slot] = hash;
        return isBack && chainLength(hash) < MAX_CHAIN && (usedBytes < maxBytes || makeRoom());
    }

    private int chainLength(int hash) {
        int length = 0;
        for (Snippet entry = buckets[hash & (buckets.length - 1)]; entry != null; entry = entry.next) {
            length++;
        }
        return length;
    }

    private boolean makeRoom() {
        for (int i = 0; i < BUCKETS_PER_SWEEP && usedBytes >= maxBytes; i++) {
            hand = (hand + 1) & (buckets.length - 1);
            Snippet entry = buckets[hand];
            buckets[hand] = null;
            while (entry != null) {
                Snippet next = entry.next;
                if (entry.credit-- > 0) {
                    link(entry);
                } else {
                    size--;
                    usedBytes -= entry.weight();
                }
                entry = next;
            }
        }
        return usedBytes < maxBytes;
    }

    void add(Snippet snippet) {
        if (2 * size >= buckets.length) {
            grow();
        }
        link(snippet);
        size++;
        usedBytes += snippet.weight();
    }

    private void grow() {
        @Nullable Snippet[] old = buckets;
        buckets = new Snippet[2 * old.length];
        for (Snippet first : old) {
            for (Snippet entry = first; entry != null; ) {
                Snippet next = entry.next;
                link(entry);
                entry = next;
            }
        }
    }

    private void link(Snippet entry) {
        int bucket = entry.hash & (buckets.length - 1);
        entry.next = buckets[bucket];
        buckets[bucket] = entry;
    }

    /** It passes the bound by one snippet at most. */
    int usedBytes() {
        return usedBytes;
    }
}
