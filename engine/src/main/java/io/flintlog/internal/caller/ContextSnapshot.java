package io.flintlog.internal.caller;

import io.flintlog.internal.event.Limits;
import io.flintlog.internal.event.MessageText;
import io.flintlog.internal.event.SharedField;
import io.flintlog.internal.event.SharedFields;
import io.flintlog.internal.event.TraceIds;
import io.flintlog.internal.values.SharedValues;
import io.flintlog.spi.Fields.Kind;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * One state of a thread's context. Immutable: every change gives a new snapshot.
 *
 * <p>Items are in the order in which they were added, and the last one of a key is the one that counts. An item comes
 * from a scope, which removes it when it closes, or from the MDC.
 *
 * <p>The MDC cannot remove a scope's item, only hide it. When the MDC is given the same value again, the item comes
 * back. So a library can save, change and restore the MDC, and each field still ends with its scope.
 */
final class ContextSnapshot {
    static final ContextSnapshot EMPTY = new ContextSnapshot(new Item[0], Integer.MAX_VALUE);

    /** Scopes that are never closed, but cleared through the MDC, must not pile up. */
    private static final int MAX_HIDDEN = 64;

    /**
     * @param key as it was given, with no limit applied; null for trace ids, which the MDC does not see
     * @param given the value as it was given, if it is a String. Only the entry, which may be cut, reaches an event
     */
    private record Item(
            @Nullable String key, @Nullable String given, SharedField entry, boolean isScope, boolean isHidden) {
        boolean has(String otherKey) {
            return otherKey.equals(key);
        }

        @Nullable
        String text() {
            return given != null || entry.value == Kind.NULL ? given : MessageText.of(entry);
        }

        Item hidden(boolean hide) {
            return hide == isHidden ? this : new Item(key, given, entry, isScope, hide);
        }
    }

    private final Item[] items;
    private final int maxFields;

    /** Made by the first event, so that a run of changes makes it once. Races are harmless: it is immutable. */
    private @Nullable SharedFields fields;

    private ContextSnapshot(Item[] items, int maxFields) {
        this.items = items;
        this.maxFields = maxFields;
    }

    boolean isEmpty() {
        return items.length == 0;
    }

    int size() {
        return items.length;
    }

    /** What an event points to. */
    SharedFields fields() {
        SharedFields known = fields;
        if (known == null) {
            known = newestEntries();
            fields = known;
        }
        return known;
    }

    private SharedFields newestEntries() {
        int visible = 0;
        for (Item item : items) {
            visible += item.isHidden ? 0 : 1;
        }
        SharedField[] entries = new SharedField[Math.min(visible, maxFields)];
        for (int i = items.length - 1, free = entries.length; free > 0; i--) {
            if (!items[i].isHidden) {
                entries[--free] = items[i].entry;
            }
        }
        return new SharedFields(entries, visible > entries.length);
    }

    /** A null key is for trace ids. */
    ContextSnapshot withScope(@Nullable String key, @Nullable Object value, SharedField entry, Limits limits) {
        Item item = new Item(key, value instanceof String text ? text : null, entry, true, false);
        return withRoomForScope(key, limits.fields()).plus(item, limits.fields());
    }

    /** Scopes that are never closed must not grow without bound: the oldest of the same key goes, else the oldest. */
    private ContextSnapshot withRoomForScope(@Nullable String key, int maxScopes) {
        if (items.length < maxScopes
                || Arrays.stream(items).filter(Item::isScope).count() < maxScopes) {
            return this;
        }
        int sameKey = first(item -> item.isScope && Objects.equals(item.key, key));
        return withoutScope(items[sameKey >= 0 ? sameKey : first(Item::isScope)].entry);
    }

    /** For a task that takes a tracer's span along. */
    ContextSnapshot withTrace(TraceIds ids) {
        return keeping(item -> item.key != null)
                .plus(new Item(null, null, SharedField.of(ids), true, false), maxFields);
    }

    @SuppressWarnings("ReferenceEquality") // two scopes may have equal entries
    ContextSnapshot withoutScope(SharedField entry) {
        for (int i = items.length - 1; i >= 0; i--) {
            Item item = items[i];
            if (item.entry == entry) {
                ContextSnapshot rest = new ContextSnapshot(minus(i), maxFields);
                return item.isHidden && item.key != null ? rest.withoutOrphans(item.key) : rest;
            }
        }
        return this;
    }

    /** A value of the MDC stays hidden only below a scope of its key, with which it can come back. */
    private ContextSnapshot withoutOrphans(String key) {
        boolean scopeIsLeft = first(item -> item.has(key) && item.isScope && item.isHidden) >= 0;
        return scopeIsLeft ? this : keeping(item -> !(item.has(key) && item.isHidden));
    }

    @Nullable
    String get(String key) {
        int index = last(key);
        return index < 0 ? null : items[index].text();
    }

    /** The index of the item that the key shows, or -1. */
    private int last(String key) {
        for (int i = items.length - 1; i >= 0; i--) {
            if (items[i].has(key) && !items[i].isHidden) {
                return i;
            }
        }
        return -1;
    }

    Map<String, @Nullable String> toMap() {
        Map<String, @Nullable String> map = new LinkedHashMap<>();
        for (Item item : items) {
            if (item.key != null && !item.isHidden) {
                map.put(item.key, item.text());
            }
        }
        return map;
    }

    ContextSnapshot put(String key, @Nullable String value, Limits limits) {
        int old = -1;
        for (int i = items.length - 1; i >= 0; i--) {
            if (items[i].has(key)) {
                if (items[i].isScope) {
                    return putOverScope(key, value, limits);
                }
                old = i;
            }
        }
        Item item = mdcItem(key, value, limits, old < 0 ? nextPlace() : items[old].entry.place);
        if (old < 0) {
            return plus(item, limits.fields());
        }
        Item[] next = items.clone();
        System.arraycopy(items, old + 1, next, old, items.length - 1 - old);
        next[next.length - 1] = item;
        return new ContextSnapshot(next, limits.fields());
    }

    private ContextSnapshot putOverScope(String key, @Nullable String value, Limits limits) {
        int shown = last(key);
        if (shown >= 0 && items[shown].isScope && Objects.equals(items[shown].text(), value)) {
            return this;
        }
        ContextSnapshot hidden = remove(key);
        Item[] next = hidden.items.clone();
        boolean found = false;
        for (int i = next.length - 1; i >= 0; i--) {
            if (next[i].has(key)) {
                found |= next[i].isScope && Objects.equals(next[i].text(), value);
                next[i] = next[i].hidden(!found);
            }
        }
        return found
                ? new ContextSnapshot(next, maxFields)
                : hidden.plus(mdcItem(key, value, limits, nextPlace()), limits.fields());
    }

    private int nextPlace() {
        int last = 0;
        for (Item item : items) {
            last = Math.max(last, item.entry.place);
        }
        return last + 1;
    }

    private static Item mdcItem(String key, @Nullable String value, Limits limits, int place) {
        return new Item(key, value, SharedValues.entry(key, value, limits, place), false, false);
    }

    /** Hides the key's scopes, with what lies below them, and removes its other values. */
    ContextSnapshot remove(String key) {
        int found = -1;
        for (int i = 0; i < items.length; i++) {
            if (items[i].has(key)) {
                if (items[i].isScope || found >= 0) {
                    return removeKeys(key);
                }
                found = i;
            }
        }
        return found < 0 ? this : new ContextSnapshot(minus(found), maxFields);
    }

    ContextSnapshot clear() {
        for (Item item : items) {
            if (item.isScope) {
                return removeKeys(null);
            }
        }
        return EMPTY;
    }

    /** Null means every key. */
    private ContextSnapshot removeKeys(@Nullable String only) {
        Item[] next = new Item[items.length];
        int free = next.length;
        int hidden = 0;
        for (int i = items.length - 1; i >= 0; i--) {
            Item item = items[i];
            String key = item.key;
            if (key == null || (only != null && !only.equals(key))) {
                next[--free] = item;
            } else if (hidden < MAX_HIDDEN && (item.isScope || (hidden > 0 && hasKey(next, free, key)))) {
                next[--free] = item.hidden(true);
                hidden++;
            }
        }
        return free == next.length
                ? EMPTY
                : new ContextSnapshot(Arrays.copyOfRange(next, free, next.length), maxFields);
    }

    private static boolean hasKey(Item[] items, int from, String key) {
        for (int i = from; i < items.length; i++) {
            if (items[i].has(key)) {
                return true;
            }
        }
        return false;
    }

    /** Makes the map the MDC's values. A scope whose key is not in the map stays as it is. */
    ContextSnapshot replaceAll(Map<String, ? extends @Nullable String> values, Limits limits) {
        ContextSnapshot next = keeping(item -> item.isScope || isBelowScope(item));
        for (Map.Entry<String, ? extends @Nullable String> value : values.entrySet()) {
            next = next.put(String.valueOf(value.getKey()), value.getValue(), limits);
        }
        return next;
    }

    @SuppressWarnings("ReferenceEquality") // it finds the item's place
    private boolean isBelowScope(Item item) {
        for (int i = items.length - 1; items[i] != item; i--) {
            if (items[i].isScope && Objects.equals(items[i].key, item.key)) {
                return true;
            }
        }
        return false;
    }

    private int first(Predicate<Item> wanted) {
        for (int i = 0; i < items.length; i++) {
            if (wanted.test(items[i])) {
                return i;
            }
        }
        return -1;
    }

    private ContextSnapshot keeping(Predicate<Item> wanted) {
        Item[] next = new Item[items.length];
        int count = 0;
        for (Item item : items) {
            if (wanted.test(item)) {
                next[count++] = item;
            }
        }
        return count == items.length ? this : new ContextSnapshot(Arrays.copyOf(next, count), maxFields);
    }

    private ContextSnapshot plus(Item item, int newMaxFields) {
        Item[] next = Arrays.copyOf(items, items.length + 1);
        next[items.length] = item;
        return new ContextSnapshot(next, newMaxFields);
    }

    private Item[] minus(int index) {
        Item[] next = Arrays.copyOf(items, items.length - 1);
        System.arraycopy(items, index + 1, next, index, next.length - index);
        return next;
    }
}
