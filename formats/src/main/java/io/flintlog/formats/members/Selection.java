package io.flintlog.formats.members;

import static java.util.Objects.requireNonNull;

import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Some fields of one event, in the order in which they are to be written. */
public final class Selection {
    /** Chooses fields. */
    @FunctionalInterface
    public interface Source {
        void select(LogEvent event, Selection into);
    }

    private @Nullable Fields[] owners = new Fields[16];
    private int[] indexes = new int[16];
    private int size;

    Selection() {}

    public void add(Fields fields, int index) {
        if (size == indexes.length) {
            owners = Arrays.copyOf(owners, 2 * size);
            indexes = Arrays.copyOf(indexes, 2 * size);
        }
        owners[size] = fields;
        indexes[size++] = index;
    }

    public void addAll(Fields fields) {
        for (int i = 0; i < fields.size(); i++) {
            add(fields, i);
        }
    }

    int size() {
        return size;
    }

    Fields owner(int position) {
        return requireNonNull(owners[position]);
    }

    int index(int position) {
        return indexes[position];
    }

    /** Lets go of the event. */
    void clear() {
        Arrays.fill(owners, 0, size, null);
        size = 0;
    }
}
