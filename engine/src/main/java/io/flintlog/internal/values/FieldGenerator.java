package io.flintlog.internal.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.Base64Variant;
import com.fasterxml.jackson.core.ObjectCodec;
import com.fasterxml.jackson.core.base.GeneratorBase;
import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.FieldList;
import io.flintlog.spi.Fields.Kind;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds frozen values from what Jackson writes, and stops it at a cycle or a limit. */
final class FieldGenerator extends GeneratorBase {
    /** Unwinds Jackson after a mark has been put in place of what it was about to write. */
    private static final class Stop extends IOException {
        private static final long serialVersionUID = 1L;
    }

    private final ValueCapture capture;
    private final int outerDepth;
    private final List<FieldList> open = new ArrayList<>();
    private String key;
    private @Nullable Field result;

    /** The container that has been marked as cut, and takes nothing more. */
    private @Nullable FieldList full;

    @SuppressWarnings("deprecation") // the only constructor that every Jackson 2 has
    FieldGenerator(String key, ValueCapture capture, ObjectCodec codec) {
        super(0, codec);
        this.key = key;
        this.capture = capture;
        this.outerDepth = capture.depth();
    }

    Field result() throws IOException {
        if (result == null) {
            throw new IOException("the serializer wrote nothing");
        }
        return result;
    }

    int depth() {
        return open.size();
    }

    /** Closes the containers that a failure left open. True if it was our own stop, which has left its mark. */
    boolean recover(int depth, Throwable failure) {
        Throwable reason = unwrap(failure);
        if (!(reason instanceof Stop)) {
            return false;
        }
        closeTo(depth);
        return true;
    }

    void writeFailedProperty(int depth, String name, Throwable failure) throws IOException {
        String placeholder = UserCode.placeholder(name, unwrap(failure));
        if (depth() > depth) {
            ValueCapture.addRest(open.get(depth() - 1), placeholder);
            closeTo(depth);
        } else {
            writeFieldName(name);
            writeString(placeholder);
        }
    }

    private static Throwable unwrap(Throwable failure) {
        boolean wrapper = failure instanceof InvocationTargetException
                || failure instanceof com.fasterxml.jackson.databind.JsonMappingException;
        Throwable cause = wrapper ? failure.getCause() : null;
        return cause == null ? failure : unwrap(cause);
    }

    private void closeTo(int depth) {
        open.subList(depth, open.size()).clear();
        capture.leaveTo(outerDepth + depth);
    }

    private void ensureRoom() throws Stop {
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
            parent.add(field);
        } else {
            parent.putBeside(field);
        }
    }

    private void start(Kind kind, @Nullable Object source) throws Stop {
        ensureRoom();
        capture.budget.chargeValue(key.length());
        String refusal = capture.enter(source);
        if (refusal != null) {
            attach(Field.of(key, refusal));
            throw new Stop();
        }
        FieldList container = new FieldList(kind);
        attach(Field.of(key, container));
        open.add(container);
    }

    @Override
    public void writeEmbeddedObject(@Nullable Object value) throws IOException {
        ensureRoom();
        attach(capture.capture(key, value));
    }

    @Override
    public void writeStartObject() throws IOException {
        start(Kind.MAP, null);
    }

    @Override
    public void writeStartObject(Object source) throws IOException {
        start(Kind.MAP, source);
    }

    @Override
    public void writeStartObject(Object source, int size) throws IOException {
        start(Kind.MAP, source);
    }

    @Override
    public void writeStartArray() throws IOException {
        start(Kind.LIST, null);
    }

    @Override
    public void writeStartArray(Object source) throws IOException {
        start(Kind.LIST, source);
    }

    @Override
    public void writeStartArray(Object source, int size) throws IOException {
        start(Kind.LIST, source);
    }

    @Override
    public void writeEndObject() {
        closeTo(depth() - 1);
    }

    @Override
    public void writeEndArray() {
        closeTo(depth() - 1);
    }

    @Override
    public void writeFieldName(String name) {
        key = ValueCapture.nestedKey(name);
    }

    @Override
    public void writeString(@Nullable String text) throws IOException {
        writeEmbeddedObject(text);
    }

    @Override
    public void writeString(char[] text, int offset, int length) throws IOException {
        writeEmbeddedObject(CharBuffer.wrap(text, offset, length));
    }

    @Override
    public void writeRawUTF8String(byte[] text, int offset, int length) throws IOException {
        writeUTF8String(text, offset, length);
    }

    @Override
    public void writeUTF8String(byte[] text, int offset, int length) throws IOException {
        writeString(new String(text, offset, length, UTF_8));
    }

    // Raw JSON stays text: it must not be able to break out of its value.

    @Override
    public void writeRaw(String text) throws IOException {
        writeString(text);
    }

    @Override
    public void writeRaw(String text, int offset, int length) throws IOException {
        writeString(text.substring(offset, offset + length));
    }

    @Override
    public void writeRaw(char[] text, int offset, int length) throws IOException {
        writeString(text, offset, length);
    }

    @Override
    public void writeRaw(char c) throws IOException {
        writeString(String.valueOf(c));
    }

    @Override
    public void writeBinary(Base64Variant variant, byte[] data, int offset, int length) throws IOException {
        ensureRoom();
        capture.budget.chargeValue(key.length());
        attach(Field.of(key, capture.budget.bytes(data, offset, length)));
    }

    @Override
    public void writeNumber(int value) throws IOException {
        writeEmbeddedObject(value);
    }

    @Override
    public void writeNumber(long value) throws IOException {
        writeEmbeddedObject(value);
    }

    @Override
    public void writeNumber(BigInteger value) throws IOException {
        writeEmbeddedObject(value);
    }

    @Override
    public void writeNumber(double value) throws IOException {
        writeEmbeddedObject(value);
    }

    @Override
    public void writeNumber(float value) throws IOException {
        writeEmbeddedObject(value);
    }

    @Override
    public void writeNumber(BigDecimal value) throws IOException {
        writeEmbeddedObject(value);
    }

    @Override
    public void writeNumber(String digits) throws IOException {
        writeEmbeddedObject(new BigDecimal(digits));
    }

    @Override
    public void writeBoolean(boolean value) throws IOException {
        writeEmbeddedObject(value);
    }

    @Override
    public void writeNull() throws IOException {
        writeEmbeddedObject(null);
    }

    @Override
    public void flush() {}

    @Override
    protected void _releaseBuffers() {}

    @Override
    protected void _verifyValueWrite(String what) {}
}
