package io.flintlog.slf4j;

import io.flintlog.EventBuilder;
import io.flintlog.Level;
import io.flintlog.internal.caller.Firing;
import io.flintlog.internal.caller.OpenEvent;
import io.flintlog.internal.diagnostics.Problems;
import io.flintlog.internal.values.OwnText;
import io.flintlog.internal.values.Printable;
import io.flintlog.internal.values.UserCode;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.Marker;
import org.slf4j.helpers.MessageFormatter;

/** Puts SLF4J's levels, arguments and markers into an event, by SLF4J's rules. */
final class Slf4jValues {
    private static final Problems FAILED_TO_STRING = new Problems("the toString() of a message's argument failed");

    private Slf4jValues() {}

    /** Prints a value as SLF4J's formatter does. */
    private static final class Printed extends OwnText {
        private final Object value;

        Printed(Object value) {
            this.value = value;
        }

        @Override
        protected String text() {
            Object printable = Printable.of(value);
            if (printable.getClass().isArray()) {
                // Every version of SLF4J has this method.
                return MessageFormatter.arrayFormat("{}", new Object[] {printable, ""})
                        .getMessage();
            }
            try {
                return String.valueOf(printable.toString());
            } catch (Throwable failure) {
                FAILED_TO_STRING.reportWithoutMessage(failure);
                return "[FAILED toString()]";
            }
        }
    }

    /** The number is that of {@link org.slf4j.event.Level#toInt()}. */
    static Level level(int number) {
        if (number < 20) {
            return number < 10 ? Level.TRACE : Level.DEBUG;
        }
        return number < 30 ? Level.INFO : number < 40 ? Level.WARN : Level.ERROR;
    }

    static Component component(String loggerName) {
        return new Component(loggerName.equalsIgnoreCase(Logger.ROOT_LOGGER_NAME) ? "" : loggerName);
    }

    /** The parts of a call that is not fluent. */
    static void addCall(
            OpenEvent event,
            @Nullable Marker marker,
            @Nullable Object @Nullable [] arguments,
            @Nullable Throwable cause) {
        if (marker != null) {
            Markers.add(event, List.of(marker));
        }
        addArguments(event, arguments, cause);
    }

    /** Fires an event that another thread logged while SLF4J was starting. */
    static void replay(OpenEvent event, String thread, long epochMillis) {
        EventBuilder unused = event.relayedFrom(thread, null).time(Instant.ofEpochMilli(epochMillis));
        Firing.fireReplayed(event);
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
            if (value == null || printsTheSameLater(value)) {
                event.addArgument(value);
            } else {
                event.addArgument(new Printed(value));
                if (LogstashFields.isArgument(value)) {
                    LogstashFields.add(event, value, false);
                }
            }
        } catch (VirtualMachineError noStackOrHeap) {
            event.addArgument(UserCode.NO_STACK_OR_HEAP);
        }
    }

    static boolean printsTheSameLater(Object value) {
        return value instanceof String
                || value instanceof Long
                || value instanceof Integer
                || value instanceof Double
                || value instanceof Boolean
                || value instanceof UUID;
    }
}
