package io.flintlog.formats.members;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Fields of an event, to be written as members.
 *
 * @param naming the member's name for a key, or null to leave the field out; its answers are cached
 */
public record Pairs(Selection.Source source, Function<String, @Nullable String> naming, ValueWriter values) {
    /** Writes a field's value. */
    @FunctionalInterface
    public interface ValueWriter {
        void write(Fields fields, int index, ByteOutput out);
    }
}
