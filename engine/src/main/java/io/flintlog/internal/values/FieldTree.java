package io.flintlog.internal.values;

import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.FieldList;
import io.flintlog.spi.Fields.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a frozen value from what Jackson writes, and stops Jackson at a cycle or a limit. */
final class FieldTree {
    /** Unwinds Jackson, after a mark has been put in place of what it was about to write. */
    private static final class Stop extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Stop() {
            super(null, null, false, false);
        }
    }

    /** Jackson wraps an exception once, and a custom serializer may wrap it again. */
    private static final int MAX_WRAPPERS = 8;

    private final ValueCapture capture;
    private final int outerDepth;
    private final List<FieldList> open = new ArrayList<>();
    private MapKey key;
    private @Nullable Field result;

    /** The container that has been marked as cut, and takes nothing more. */
    private @Nullable FieldList full;

    FieldTree(String key, ValueCapture capture) {
        this.key = new MapKey(key, null);
        this.capture = capture;
        this.outerDepth = capture.depth();
    }

    static boolean isStop(Throwable failure) {
        Throwable reason = failure;
        for (int i = 0; i < MAX_WRAPPERS && reason != null; i++, reason = reason.getCause()) {
            if (reason instanceof Stop) {
                return true;
            }
        }
        return false;
    }

    Field result() {
        closeTo(0);
        if (result == null) {
            throw new IllegalStateException("the serializer wrote nothing");
        }
        return result;
    }

    int depth() {
        return open.size();
    }

    void name(String name) {
        key = MapKey.named(name, capture.budget);
    }

    void mapKey(Object mapKey) {
        key = MapKey.of(mapKey, capture);
    }

    void value(@Nullable Object value) {
        ensureRoom();
        attach(capture.capture(key.text(), value));
    }

    void binary(byte[] data, int offset, int length) {
        ensureRoom();
        capture.budget.chargeValue(key.text().length());
        attach(Field.of(key.text(), capture.budget.bytes(data, offset, length)));
    }

    /** Opens a map or list. The source is the object that it shows, if Jackson says. */
    void start(Kind kind, @Nullable Object source) {
        ensureRoom();
        capture.budget.chargeValue(key.text().length());
        String refusal = capture.enter(source);
        if (refusal != null) {
            attach(Field.of(key.text(), refusal));
            throw new Stop();
        }
        FieldList container = new FieldList(kind);
        attach(Field.of(key.text(), container));
        open.add(container);
    }

    void end() {
        closeTo(depth() - 1);
    }

    void closeTo(int depth) {
        while (open.size() > depth) {
            capture.budget.chargeHeap(open.remove(open.size() - 1).grownWeight());
        }
        capture.leaveTo(outerDepth + depth);
    }

    /** Puts a placeholder in the place where a property, which was started at this depth, broke off. */
    void failedProperty(int depth, String name, String placeholder) {
        if (depth() > depth) {
            capture.addRest(open.get(depth() - 1), placeholder);
            closeTo(depth);
        } else {
            name(name);
            value(placeholder);
        }
    }

    private void ensureRoom() {
        if (!open.isEmpty()) {
            FieldList parent = open.get(depth() - 1);
            if (parent.equals(full) || !capture.hasRoomIn(parent)) {
                full = parent;
                throw new Stop();
            }
        }
    }

    private void attach(Field field) {
        if (open.isEmpty()) {
            result = field;
            return;
        }
        FieldList parent = open.get(depth() - 1);
        if (parent.kind() == Kind.LIST) {
            // Otherwise the item would have the last key written, and be redacted by it.
            field.key = Field.UNNAMED;
            parent.add(field);
        } else {
            capture.putBeside(parent, key.attachTo(field));
        }
    }
}
