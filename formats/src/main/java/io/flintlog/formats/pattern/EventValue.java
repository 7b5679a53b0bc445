package io.flintlog.formats.pattern;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import org.jspecify.annotations.Nullable;

/** The logger, the thread, or a part of the call site. */
final class EventValue extends Segment {
    enum Part {
        LOGGER,
        THREAD,
        CLASS,
        METHOD,
        FILE,
        LINE,
        FRAME,
        /** The line of Logback's {@code %caller}. */
        CALLER_LINE
    }

    private final Part part;
    private final Abbreviator abbreviator;
    private final String absent;
    private final UserText text;

    EventValue(Part part, Abbreviator abbreviator, String absent, UserText text) {
        super(part == Part.LOGGER ? Input.LOGGER : part == Part.THREAD ? Input.THREAD : Input.CALLER);
        this.part = part;
        this.abbreviator = abbreviator;
        this.absent = absent;
        this.text = text;
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        String value = valueOf(event);
        if (value == null) {
            out.utf8(absent);
        } else if (part == Part.CALLER_LINE) {
            out.utf8("Caller+0\t at ");
            text.write(value, out);
            out.utf8(System.lineSeparator());
        } else {
            text.write(abbreviator.abbreviate(value), out);
        }
    }

    private @Nullable String valueOf(LogEvent event) {
        if (input != Input.CALLER) {
            return part == Part.LOGGER ? event.component() : event.threadName();
        }
        StackTraceElement caller = event.caller();
        if (caller == null) {
            return null;
        }
        return switch (part) {
            case CLASS -> caller.getClassName();
            case METHOD -> caller.getMethodName();
            case FILE -> String.valueOf(caller.getFileName());
            case LINE -> Integer.toString(caller.getLineNumber());
            default -> caller.toString();
        };
    }
}
