package io.flintlog.internal.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.Base64Variant;
import com.fasterxml.jackson.core.ObjectCodec;
import com.fasterxml.jackson.core.base.GeneratorBase;
import io.flintlog.spi.Fields.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.CharBuffer;
import org.jspecify.annotations.Nullable;

/** Passes what Jackson 2 writes on to a {@link FieldTree}. */
final class Jackson2Generator extends GeneratorBase {
    final FieldTree tree;

    @SuppressWarnings("deprecation") // the only constructor that every Jackson 2 has
    Jackson2Generator(FieldTree tree, ObjectCodec codec) {
        super(0, codec);
        this.tree = tree;
    }

    @Override
    public void writeStartObject() {
        tree.start(Kind.MAP, null);
    }

    @Override
    public void writeStartObject(Object source) {
        tree.start(Kind.MAP, source);
    }

    @Override
    public void writeStartObject(Object source, int size) {
        tree.start(Kind.MAP, source);
    }

    @Override
    public void writeEndObject() {
        tree.end();
    }

    @Override
    public void writeStartArray() {
        tree.start(Kind.LIST, null);
    }

    @Override
    public void writeStartArray(Object source) {
        tree.start(Kind.LIST, source);
    }

    @Override
    public void writeStartArray(Object source, int size) {
        tree.start(Kind.LIST, source);
    }

    @Override
    public void writeEndArray() {
        tree.end();
    }

    @Override
    public void writeFieldName(String name) {
        tree.name(name);
    }

    @Override
    public void writeEmbeddedObject(@Nullable Object value) {
        tree.value(value);
    }

    @Override
    public void writeString(@Nullable String text) {
        tree.value(text);
    }

    @Override
    public void writeString(char[] text, int offset, int length) {
        tree.value(CharBuffer.wrap(text, offset, length));
    }

    @Override
    public void writeRawUTF8String(byte[] text, int offset, int length) {
        tree.value(new String(text, offset, length, UTF_8));
    }

    @Override
    public void writeUTF8String(byte[] text, int offset, int length) {
        tree.value(new String(text, offset, length, UTF_8));
    }

    // Raw JSON stays text: it must not be able to break out of its value.

    @Override
    public void writeRaw(String text) {
        tree.value(text);
    }

    @Override
    public void writeRaw(String text, int offset, int length) {
        tree.value(text.substring(offset, offset + length));
    }

    @Override
    public void writeRaw(char[] text, int offset, int length) {
        tree.value(CharBuffer.wrap(text, offset, length));
    }

    @Override
    public void writeRaw(char c) {
        tree.value(String.valueOf(c));
    }

    @Override
    public void writeBinary(Base64Variant variant, byte[] data, int offset, int length) {
        tree.binary(data, offset, length);
    }

    @Override
    public void writeNumber(int value) {
        tree.value(value);
    }

    @Override
    public void writeNumber(long value) {
        tree.value(value);
    }

    @Override
    public void writeNumber(BigInteger value) {
        tree.value(value);
    }

    @Override
    public void writeNumber(double value) {
        tree.value(value);
    }

    @Override
    public void writeNumber(float value) {
        tree.value(value);
    }

    @Override
    public void writeNumber(BigDecimal value) {
        tree.value(value);
    }

    @Override
    public void writeNumber(String digits) {
        tree.value(new BigDecimal(digits));
    }

    @Override
    public void writeBoolean(boolean value) {
        tree.value(value);
    }

    @Override
    public void writeNull() {
        tree.value(null);
    }

    @Override
    public void flush() {}

    @Override
    protected void _releaseBuffers() {}

    @Override
    protected void _verifyValueWrite(String what) {}
}
