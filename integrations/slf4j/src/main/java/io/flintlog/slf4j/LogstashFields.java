package io.flintlog.slf4j;

import static java.util.Objects.requireNonNull;

import io.flintlog.Loggable;
import io.flintlog.internal.caller.EncoderFields;
import io.flintlog.internal.caller.OpenEvent;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.values.LazyValue;
import io.flintlog.internal.values.Printable;
import java.lang.reflect.Field;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns the structured arguments and markers of logstash-logback-encoder into fields. It works by reflection, since
 * the encoder's versions are built on different Jacksons.
 */
final class LogstashFields {
    private static final String PACKAGE = "net.logstash.logback.";
    private static final String STATUS = "ch.qos.logback.core.status.";

    private static final @Nullable Class<?> ARGUMENT = Classes.find(PACKAGE + "argument.StructuredArgument");
    private static final @Nullable Class<?> MARKER = encoderClass("marker.LogstashMarker");
    private static final @Nullable Class<?> PAIR = encoderClass("marker.ObjectAppendingMarker");
    private static final @Nullable Class<?> RAW = encoderClass("marker.RawJsonAppendingMarker");
    private static final @Nullable Field NAME = field(encoderClass("marker.SingleFieldAppendingMarker"), "fieldName");

    // The getters are not public in some versions, and give only the value's text in others.
    private static final @Nullable Field VALUE = field(PAIR, "fieldValue", "object");
    private static final @Nullable Field RAW_VALUE = field(RAW, "rawJson");

    private static volatile @Nullable LogstashJson json;

    private record Pair(String name, @Nullable Object value) {}

    private LogstashFields() {}

    private static @Nullable Class<?> encoderClass(String name) {
        return ARGUMENT == null ? null : Classes.find(PACKAGE + name);
    }

    /** The first of these that this version has. With none, every value goes through Jackson. */
    private static @Nullable Field field(@Nullable Class<?> type, String... names) {
        for (int i = 0; type != null && i < names.length; i++) {
            try {
                Field field = type.getDeclaredField(names[i]);
                return field.trySetAccessible() ? field : null;
            } catch (NoSuchFieldException | LinkageError notInThisVersion) {
                // The next name may be it.
            }
        }
        return null;
    }

    /** Runs when SLF4J starts. So this class never initialises at the end of a stack, which would break it for good. */
    static void prepare() {
        if (ARGUMENT == null || Classes.find(STATUS + "Status", ARGUMENT) != null) {
            return;
        }
        try {
            Class.forName(STATUS + "FlintlogStandIn", true, ARGUMENT.getClassLoader())
                    .getMethod("defineStatus")
                    .invoke(null);
        } catch (ReflectiveOperationException | LinkageError noBridges) {
            Diagnostics.report("the Logstash encoder's StructuredArguments cannot be loaded without a class of"
                    + " Logback: add io.flintlog:flintlog-bridges, or keep ch.qos.logback:logback-core");
        }
    }

    static boolean isArgument(Object value) {
        return ARGUMENT != null && ARGUMENT.isInstance(value);
    }

    static boolean isMarker(Object value) {
        return MARKER != null && MARKER.isInstance(value);
    }

    /** Adds the fields that the encoder would write for an argument or a marker. */
    static void add(OpenEvent event, Object carrier, boolean asMarker) {
        Pair pair = carrier.getClass() == PAIR ? pair(carrier, VALUE) : null;
        if (pair != null && needsNoJackson(pair.value)) {
            EncoderFields.add(event, asMarker, pair.name, pair.value);
            return;
        }
        Object written = LazyValue.of(() -> json().membersOf(carrier));
        if (written instanceof Map<?, ?> members) {
            members.forEach((key, value) -> EncoderFields.add(event, asMarker, String.valueOf(key), value));
            return;
        }
        // The value has a cycle, is too large, or is raw text that is not JSON. The engine copes with all of these.
        pair = carrier.getClass() == RAW ? pair(carrier, RAW_VALUE) : pair;
        if (pair != null) {
            EncoderFields.add(event, asMarker, pair.name, pair.value);
        } else {
            event.addField("unreadable_fields", written);
        }
    }

    @SuppressWarnings("ReferenceEquality") // a copy means that the value holds lazy data, which Jackson would load
    private static boolean needsNoJackson(@Nullable Object value) {
        return value == null
                || Slf4jValues.printsTheSameLater(value)
                || value instanceof Loggable
                || LazyValue.of(() -> Printable.of(value)) != value;
    }

    private static @Nullable Pair pair(Object carrier, @Nullable Field value) {
        try {
            return NAME == null || value == null
                    ? null
                    : new Pair(String.valueOf(NAME.get(carrier)), value.get(carrier));
        } catch (ReflectiveOperationException inaccessible) {
            return null;
        }
    }

    private static LogstashJson json() {
        LogstashJson known = json;
        if (known == null) {
            known = new LogstashJson(requireNonNull(ARGUMENT), requireNonNull(MARKER));
            json = known;
        }
        return known;
    }
}
