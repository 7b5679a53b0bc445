package io.flintlog.internal.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.spi.Fields.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.CharBuffer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.Base64Variant;
import tools.jackson.core.ErrorReportConfiguration;
import tools.jackson.core.JsonEncoding;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteCapability;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.TokenStreamContext;
import tools.jackson.core.Version;
import tools.jackson.core.base.GeneratorBase;
import tools.jackson.core.io.ContentReference;
import tools.jackson.core.io.IOContext;
import tools.jackson.core.util.BufferRecycler;
import tools.jackson.core.util.JacksonFeatureSet;
import tools.jackson.core.util.SimpleStreamWriteContext;

/** Passes what Jackson 3 writes on to a {@link FieldTree}. */
final class Jackson3Generator extends GeneratorBase {
    final FieldTree tree;
    private final TokenStreamContext position = SimpleStreamWriteContext.createRootContext(null);

    Jackson3Generator(FieldTree tree, ObjectWriteContext context) {
        super(context, unusedIoContext(), 0);
        this.tree = tree;
    }

    private static IOContext unusedIoContext() {
        return new IOContext(
                StreamReadConstraints.defaults(),
                StreamWriteConstraints.defaults(),
                ErrorReportConfiguration.defaults(),
                new BufferRecycler(),
                ContentReference.unknown(),
                false,
                JsonEncoding.UTF8);
    }

    @Override
    public JsonGenerator writeStartObject() {
        tree.start(Kind.MAP, null);
        return this;
    }

    @Override
    public JsonGenerator writeStartObject(Object source) {
        tree.start(Kind.MAP, source);
        return this;
    }

    @Override
    public JsonGenerator writeStartObject(Object source, int size) {
        tree.start(Kind.MAP, source);
        return this;
    }

    @Override
    public JsonGenerator writeEndObject() {
        tree.end();
        return this;
    }

    @Override
    public JsonGenerator writeStartArray() {
        tree.start(Kind.LIST, null);
        return this;
    }

    @Override
    public JsonGenerator writeStartArray(Object source) {
        tree.start(Kind.LIST, source);
        return this;
    }

    @Override
    public JsonGenerator writeStartArray(Object source, int size) {
        tree.start(Kind.LIST, source);
        return this;
    }

    @Override
    public JsonGenerator writeEndArray() {
        tree.end();
        return this;
    }

    @Override
    public JsonGenerator writeName(String name) {
        tree.name(name);
        return this;
    }

    @Override
    public JsonGenerator writePropertyId(long id) {
        tree.name(Long.toString(id));
        return this;
    }

    @Override
    public JsonGenerator writeEmbeddedObject(@Nullable Object value) {
        tree.value(value);
        return this;
    }

    @Override
    public JsonGenerator writeString(@Nullable String text) {
        tree.value(text);
        return this;
    }

    @Override
    public JsonGenerator writeString(char[] text, int offset, int length) {
        tree.value(CharBuffer.wrap(text, offset, length));
        return this;
    }

    @Override
    public JsonGenerator writeRawUTF8String(byte[] text, int offset, int length) {
        tree.value(new String(text, offset, length, UTF_8));
        return this;
    }

    @Override
    public JsonGenerator writeUTF8String(byte[] text, int offset, int length) {
        tree.value(new String(text, offset, length, UTF_8));
        return this;
    }

    // Raw JSON stays text: it must not be able to break out of its value.

    @Override
    public JsonGenerator writeRaw(String text) {
        tree.value(text);
        return this;
    }

    @Override
    public JsonGenerator writeRaw(String text, int offset, int length) {
        tree.value(text.substring(offset, offset + length));
        return this;
    }

    @Override
    public JsonGenerator writeRaw(char[] text, int offset, int length) {
        tree.value(CharBuffer.wrap(text, offset, length));
        return this;
    }

    @Override
    public JsonGenerator writeRaw(char c) {
        tree.value(String.valueOf(c));
        return this;
    }

    @Override
    public JsonGenerator writeBinary(Base64Variant variant, byte[] data, int offset, int length) {
        tree.binary(data, offset, length);
        return this;
    }

    @Override
    public JsonGenerator writeNumber(short value) {
        tree.value(value);
        return this;
    }

    @Override
    public JsonGenerator writeNumber(int value) {
        tree.value(value);
        return this;
    }

    @Override
    public JsonGenerator writeNumber(long value) {
        tree.value(value);
        return this;
    }

    @Override
    public JsonGenerator writeNumber(BigInteger value) {
        tree.value(value);
        return this;
    }

    @Override
    public JsonGenerator writeNumber(double value) {
        tree.value(value);
        return this;
    }

    @Override
    public JsonGenerator writeNumber(float value) {
        tree.value(value);
        return this;
    }

    @Override
    public JsonGenerator writeNumber(BigDecimal value) {
        tree.value(value);
        return this;
    }

    @Override
    public JsonGenerator writeNumber(String digits) {
        tree.value(new BigDecimal(digits));
        return this;
    }

    @Override
    public JsonGenerator writeBoolean(boolean value) {
        tree.value(value);
        return this;
    }

    @Override
    public JsonGenerator writeNull() {
        tree.value(null);
        return this;
    }

    @Override
    public void flush() {}

    @Override
    protected void _releaseBuffers() {}

    @Override
    protected void _verifyValueWrite(String what) {}

    @Override
    protected void _closeInput() {}

    @Override
    public Version version() {
        return Version.unknownVersion();
    }

    @Override
    public TokenStreamContext streamWriteContext() {
        return position;
    }

    @Override
    public @Nullable Object streamWriteOutputTarget() {
        return null;
    }

    @Override
    public int streamWriteOutputBuffered() {
        return 0;
    }

    @Override
    public @Nullable Object currentValue() {
        return position.currentValue();
    }

    @Override
    public void assignCurrentValue(Object value) {
        position.assignCurrentValue(value);
    }

    @Override
    public JacksonFeatureSet<StreamWriteCapability> streamWriteCapabilities() {
        return DEFAULT_WRITE_CAPABILITIES;
    }
}
