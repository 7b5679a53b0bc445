package io.flintlog.slf4j;

import io.flintlog.Level;
import io.flintlog.internal.caller.OpenEvent;
import io.flintlog.internal.values.Printable;
import io.flintlog.internal.values.UserCode;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.helpers.MessageFormatter;

/** Puts SLF4J's levels, arguments and markers into an event, by SLF4J's rules. */
final class Slf4jValues {
    private Slf4jValues() {}

    /** Defers the formatting to toString(), which the engine calls under its guards against failure and recursion. */
    private record Printed(Object value) {
        @Override
        public String toString() {
            return MessageFormatter.basicArrayFormat("{}", new Object[] {Printable.of(value)});
        }
    }

    /** The number is that of {@link org.slf4j.event.Level#toInt()}. */
    static Level level(int number) {
        if (number < 20) {
            return number < 10 ? Level.TRACE : Level.DEBUG;
        }
        return number < 30 ? Level.INFO : number < 40 ? Level.WARN : Level.ERROR;
    }

    /** With no cause given, an exception at the end is the cause, and no argument. */
    static void addArguments(OpenEvent event, @Nullable Object @Nullable [] arguments, @Nullable Throwable given) {
        Throwable cause = given;
        if (arguments != null) {
            int count = arguments.length;
            if (cause == null && count > 0 && arguments[count - 1] instanceof Throwable last) {
                cause = last;
                count--;
            }
            for (int i = 0; i < count; i++) {
                addArgument(event, arguments[i]);
            }
        }
        event.setCause(cause);
    }

    static void addArgument(OpenEvent event, @Nullable Object value) {
        event.hideSurplusArguments();
        try {
            event.addArgument(value == null || printsTheSameLater(value) ? value : new Printed(value));
        } catch (OutOfMemoryError noHeapLeft) {
            event.addArgument(UserCode.NO_STACK_OR_HEAP);
        }
    }

    private static boolean printsTheSameLater(Object value) {
        return value instanceof String
                || value instanceof Long
                || value instanceof Integer
                || value instanceof Double
                || value instanceof Boolean
                || value instanceof UUID;
    }

    /** Markers become the field {@code markers}: their names and those of the markers that they refer to. */
    static void addMarkers(OpenEvent event, List<@Nullable Marker> markers) {
        try {
            Set<String> names = new LinkedHashSet<>();
            for (Marker marker : markers) {
                collect(marker, names);
            }
            if (!names.isEmpty()) {
                event.addField("markers", names);
            }
        } catch (OutOfMemoryError noHeapLeft) {
            event.addField("markers", UserCode.NO_STACK_OR_HEAP);
        }
    }

    @SuppressWarnings("deprecation") // applications still nest their markers
    private static void collect(@Nullable Marker marker, Set<String> names) {
        if (marker != null && names.add(marker.getName())) {
            for (Iterator<Marker> references = marker.iterator(); references.hasNext(); ) {
                collect(references.next(), names);
            }
        }
    }
}
