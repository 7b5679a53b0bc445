package io.flintlog.spi;

/**
 * The fields of an event or of a nested map, or the items of a list, read by index. Keys are unique and never empty;
 * the items of a list have none. Each accessor is defined for the kinds that it names.
 */
public interface Fields {
    /** What a value is. */
    enum Kind {
        NULL,
        BOOLEAN,
        LONG,
        /** May be NaN or infinite. */
        DOUBLE,
        /** A number that neither a long nor a double holds exactly; its text is a valid JSON number. */
        DECIMAL,
        TEXT,
        BYTES,
        LIST,
        MAP
    }

    /** The number of values. */
    int size();

    /** The key of a field. */
    String key(int index);

    /** The kind of a value. */
    Kind kind(int index);

    /** For BOOLEAN. */
    boolean asBoolean(int index);

    /** For LONG. */
    long asLong(int index);

    /** For DOUBLE. */
    double asDouble(int index);

    /** For TEXT and DECIMAL. */
    CharSequence text(int index);

    /** For BYTES. The array must not be changed. */
    byte[] bytes(int index);

    /** For LIST and MAP. */
    Fields nested(int index);

    /** The index of the field with this key, or -1. */
    default int indexOf(String key) {
        for (int i = 0; i < size(); i++) {
            if (key(i).equals(key)) {
                return i;
            }
        }
        return -1;
    }
}
