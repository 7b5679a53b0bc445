package io.flintlog.internal.event;

import io.flintlog.spi.Fields;
import io.flintlog.spi.Fields.Kind;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A map or list of frozen values. One thread fills it; after that it is only read. */
public final class FieldList implements Fields {
    /** Past this size a hash table finds repeated keys, so that the work stays linear. */
    private static final int SCAN_LIMIT = 16;

    private static final int FIRST_SLOTS = 8;

    /** A table of this size is used again after {@link #clear}. */
    private static final int LEAST_SLOTS = 256;

    /** The heap that a new list holds: itself and its first array. */
    public static final int EMPTY_WEIGHT = 88;

    private final Kind kind;
    private boolean isEntry;
    private Field[] items = new Field[FIRST_SLOTS];
    private int size;

    /** One bit per key hash: most keys prove to be new without any comparison. */
    private long keyBits;

    /** By hash, with open addressing: the position of each key, plus one. */
    private int @Nullable [] index;

    /** The first fields, which later events may have too; none once one of them has been changed. */
    private int sharedCount;

    private long sharedKeyBits;
    private long sharedId;

    /** The kind is LIST or MAP. */
    public FieldList(Kind kind) {
        this.kind = kind;
    }

    /** A map for one {@code Map.Entry}, which a message shows as {@code key=value}, with no braces. */
    public static FieldList forEntry() {
        FieldList entry = new FieldList(Kind.MAP);
        entry.isEntry = true;
        return entry;
    }

    boolean isEntry() {
        return isEntry;
    }

    /** The heap that the list's arrays have taken since it was new. */
    public long grownWeight() {
        return 4L * (items.length - FIRST_SLOTS) + (index == null ? 0 : 16 + 4L * index.length);
    }

    public Kind kind() {
        return kind;
    }

    /** Appends, with no regard to the key. */
    public void add(Field field) {
        if (size == items.length) {
            items = Arrays.copyOf(items, size * 2);
        }
        items[size++] = field;
    }

    /** Appends, or replaces the value of the same key in its place. */
    public void put(Field field) {
        if (index != null && size > SCAN_LIMIT && 2 * size < index.length) {
            putByIndex(field, index);
            return;
        }
        long bit = 1L << field.key.hashCode();
        int existing = (keyBits & bit) == 0 ? -1 : indexOf(field.key);
        if (existing >= 0) {
            set(existing, field);
            return;
        }
        keyBits |= bit;
        add(field);
        if (size > SCAN_LIMIT) {
            indexLastKey();
        }
    }

    private void set(int position, Field field) {
        items[position] = field;
        if (position < sharedCount) {
            sharedCount = 0;
        }
    }

    /** Finds the key, or the place for it, in one search. */
    private void putByIndex(Field field, int[] table) {
        int slot = slotOf(field.key, table);
        if (table[slot] != 0) {
            set(table[slot] - 1, field);
            return;
        }
        keyBits |= 1L << field.key.hashCode();
        add(field);
        table[slot] = size;
    }

    /** Appends, under a numbered key if the field's own is taken. */
    public void putBeside(Field field) {
        String key = field.key;
        for (int n = 2; indexOf(key) >= 0; n++) {
            key = field.key + "_" + n;
        }
        put(key.equals(field.key) ? field : new RenamedField(key, field, field.givenKey(), field.keyProperties()));
    }

    private void indexLastKey() {
        int[] table = index;
        int first = size - 1;
        if (table == null || 2 * size > table.length) {
            table = new int[Math.max(LEAST_SLOTS, Integer.highestOneBit(size) * 8)];
            first = 0;
            index = table;
        } else if (size == SCAN_LIMIT + 1) {
            Arrays.fill(table, 0);
            first = 0;
        }
        for (int i = first; i < size; i++) {
            table[slotOf(items[i].key, table)] = i + 1;
        }
    }

    /** The slot that holds the key, or else the free one where it belongs. */
    private int slotOf(String key, int[] table) {
        int slot = (key.hashCode() * 0x9E3779B9) >>> (Integer.numberOfLeadingZeros(table.length) + 1);
        while (table[slot] != 0 && !items[table[slot] - 1].key.equals(key)) {
            slot = (slot + 1) & (table.length - 1);
        }
        return slot;
    }

    /** A list of the same values, which can be changed without changing this one. */
    public FieldList copy() {
        FieldList copy = new FieldList(kind);
        copy.items = items.clone();
        copy.size = size;
        copy.isEntry = isEntry;
        copy.keyBits = keyBits;
        copy.index = index == null ? null : index.clone();
        return copy;
    }

    /** Gives a key another value: a String or a FieldList. */
    public void replace(int position, Object value) {
        set(position, Field.of(items[position].key, value));
    }

    /** The key of a field before {@link #putBeside} numbered it. */
    public String givenKey(int position) {
        return items[position].givenKey();
    }

    /** The properties of the object that was used as this key; null for a plain key. */
    public @Nullable FieldList keyProperties(int position) {
        return items[position].keyProperties();
    }

    /** Gives a map new keys, by position; null keeps a key. Keys that become the same are numbered. */
    public void rename(@Nullable String[] newKeys) {
        Field[] old = Arrays.copyOf(items, size);
        Map<String, Integer> uses = new HashMap<>();
        clear();
        for (int i = 0; i < old.length; i++) {
            Field field = old[i];
            String key = Objects.requireNonNullElse(newKeys[i], field.key);
            int use = uses.merge(key, 1, Integer::sum);
            putBeside(new Field(use == 1 ? key : key + "_" + use, field.value, field.bits));
        }
    }

    /** Makes this the first list's fields, and then the second's, which replace those of the same key. */
    public void refill(FieldList first, FieldList second) {
        clear();
        for (int i = 0; i < first.size + second.size; i++) {
            put(i < first.size ? first.items[i] : second.items[i - first.size]);
        }
    }

    /** Empties the list; the old values stay reachable until they are overwritten. */
    void clear() {
        sharedCount = 0;
        cutTo(0, 0);
    }

    /** Says that the fields so far are shared. No other fields ever get the same id. */
    void markShared(long id) {
        // The index of a longer list could not be cut back.
        sharedCount = size <= SCAN_LIMIT ? size : 0;
        sharedKeyBits = keyBits;
        sharedId = id;
    }

    /** Removes the fields after the shared ones; false, with no change, if none are shared. */
    boolean keepOnlyShared() {
        if (sharedCount > 0) {
            cutTo(sharedCount, sharedKeyBits);
        }
        return sharedCount > 0;
    }

    private void cutTo(int newSize, long newKeyBits) {
        size = newSize;
        keyBits = newKeyBits;
        if (index != null && index.length > LEAST_SLOTS) {
            index = null;
        }
    }

    /** How many of the first fields are the same in every list that has this {@link #sharedId}. */
    public int sharedCount() {
        return sharedCount;
    }

    public long sharedId() {
        return sharedId;
    }

    @Override
    public int indexOf(String key) {
        if ((keyBits & (1L << key.hashCode())) == 0) {
            return -1;
        }
        return index != null && size > SCAN_LIMIT ? index[slotOf(key, index)] - 1 : Fields.super.indexOf(key);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public String key(int index) {
        return items[index].key;
    }

    @Override
    public Kind kind(int index) {
        return items[index].kind();
    }

    @Override
    public boolean asBoolean(int index) {
        return items[index].bits != 0;
    }

    @Override
    public long asLong(int index) {
        return items[index].bits;
    }

    @Override
    public double asDouble(int index) {
        return Double.longBitsToDouble(items[index].bits);
    }

    @Override
    public CharSequence text(int index) {
        Object value = items[index].value;
        return value instanceof String text ? text : value.toString();
    }

    @Override
    public byte[] bytes(int index) {
        return (byte[]) items[index].value;
    }

    @Override
    public FieldList nested(int index) {
        return (FieldList) items[index].value;
    }
}
