package io.flintlog.internal.event;

import org.jspecify.annotations.Nullable;

/**
 * How much one event may capture.
 *
 * @param bytes {@code limit.event}
 * @param fields {@code limit.fields}, for one call or one map
 * @param depth {@code limit.depth}
 * @param objects how records and beans are read
 * @param mapper the application's own, if it gave one
 */
public record Limits(
        int bytes,
        int fields,
        int depth,
        ObjectMode objects,
        @Nullable BeanMapper mapper) {
    public static final Limits DEFAULT = new Limits(1 << 20, 1024, 32, ObjectMode.STRUCTURE);

    /** The longest key, component or thread name, in chars. */
    private static final int NAME_LENGTH = 512;

    public Limits {
        objects.noteInUse();
    }

    public Limits(int bytes, int fields, int depth, ObjectMode objects) {
        this(bytes, fields, depth, objects, null);
    }

    public Limits with(@Nullable BeanMapper ownMapper) {
        return new Limits(bytes, fields, depth, objects, ownMapper);
    }

    /** A key that every format can write: neither null, empty nor overlong. */
    public static String key(@Nullable String key) {
        if (key == null) {
            return "null";
        }
        return key.isEmpty() ? "_" : name(key);
    }

    public static String name(String name) {
        return name.length() <= NAME_LENGTH ? name : cut(name, NAME_LENGTH);
    }

    /** Whether this is what {@link #name} left of an overlong name. */
    public static boolean isCutName(String name) {
        return name.length() > NAME_LENGTH;
    }

    /** The first chars of the text, never half a surrogate pair, and a mark that says how many are missing. */
    public static String cut(CharSequence text, int chars) {
        int end = chars > 0 && Character.isHighSurrogate(text.charAt(chars - 1)) ? chars - 1 : chars;
        return text.subSequence(0, end) + "...[cut " + (text.length() - end) + " chars]";
    }
}
