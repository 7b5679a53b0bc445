package io.flintlog.internal.event;

import io.flintlog.spi.Fields;
import io.flintlog.spi.Fields.Kind;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A map or list of frozen values. One thread fills it; after that it is only read. */
public final class FieldList implements Fields {
    /** Past this size a hash table finds repeated keys, so that the work stays linear. */
    private static final int SCAN_LIMIT = 16;

    /** A table of this size is used again after {@link #clear}. */
    private static final int LEAST_SLOTS = 256;

    private final Kind kind;
    private Field[] items = new Field[8];
    private int size;

    /** One bit per key hash: most keys prove to be new without any comparison. */
    private long keyBits;

    /** By hash, with open addressing: the position of each key, plus one. */
    private int @Nullable [] index;

    /** The kind is LIST or MAP. */
    public FieldList(Kind kind) {
        this.kind = kind;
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
        int existing = indexOf(field.key);
        if (existing >= 0) {
            items[existing] = field;
            return;
        }
        keyBits |= 1L << field.key.hashCode();
        add(field);
        if (size > SCAN_LIMIT) {
            indexLastKey();
        }
    }

    /** Appends, under a numbered key if the field's own is taken. */
    public void putBeside(Field field) {
        String key = field.key;
        for (int n = 2; indexOf(key) >= 0; n++) {
            key = field.key + "_" + n;
        }
        put(key.equals(field.key) ? field : new Field(key, field.value, field.bits));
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
        copy.keyBits = keyBits;
        copy.index = index == null ? null : index.clone();
        return copy;
    }

    /** Gives a key another value: a String or a FieldList. */
    public void replace(int position, Object value) {
        items[position] = Field.of(items[position].key, value);
    }

    /** Changes the keys of a map. Those that become the same are numbered. */
    public void renameAll(UnaryOperator<String> rename) {
        Field[] old = Arrays.copyOf(items, size);
        Map<String, Integer> uses = new HashMap<>();
        clear();
        for (Field field : old) {
            String key = rename.apply(field.key);
            int use = uses.merge(key, 1, Integer::sum);
            putBeside(new Field(use == 1 ? key : key + "_" + use, field.value, field.bits));
        }
    }

    /** Empties the list; the old values stay reachable until they are overwritten. */
    void clear() {
        size = 0;
        keyBits = 0;
        if (index != null && index.length > LEAST_SLOTS) {
            index = null;
        }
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
