package io.flintlog.os;

import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.FlatValues;
import io.flintlog.formats.text.Json;
import io.flintlog.formats.text.PerLevel;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import org.jspecify.annotations.Nullable;

/** For logs that hold only text: the level, the message, the fields as {@code key=value}, and the stack trace. */
final class ReadableText implements Format {
    private final boolean componentApart;
    private final PerLevel levels = PerLevel.named("", " ");

    /** With {@code componentApart}, the record is the component, a NUL, and the text; else the text names it. */
    ReadableText(boolean componentApart) {
        this.componentApart = componentApart;
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        String component = event.component();
        if (componentApart) {
            Json.ESCAPER.write(component == null ? "default" : component, out);
            out.write(0);
        }
        levels.write(event.level(), out);
        if (component != null && !componentApart) {
            Json.ESCAPER.write(component, out);
            out.utf8(": ");
        }
        Escaper.LINES.write(event.message(), out);
        Fields fields = event.fields();
        for (int i = 0; i < fields.size(); i++) {
            key(fields.key(i), out);
            Json.value(fields, i, out);
        }
        id("trace_id", event.traceId(), out);
        id("span_id", event.spanId(), out);
        StackTraceElement caller = event.caller();
        if (caller != null) {
            key("caller", out);
            FlatValues.writeCaller(caller, Json.ESCAPER, out);
        }
        Failure error = event.error();
        if (error != null) {
            out.write('\n');
            Escaper.LINES.write(error.stack(), out);
        }
    }

    private static void id(String key, @Nullable String id, ByteOutput out) {
        if (id != null) {
            key(key, out);
            out.utf8(id);
        }
    }

    private static void key(String key, ByteOutput out) {
        out.write(' ');
        Json.ESCAPER.write(key, out);
        out.write('=');
    }
}
