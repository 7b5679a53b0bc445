package io.flintlog.formats.encoders;

import static java.util.Objects.requireNonNull;

import io.flintlog.formats.members.JsonObject;
import io.flintlog.formats.members.Keys;
import io.flintlog.formats.members.Pairs;
import io.flintlog.formats.members.Shape;
import io.flintlog.formats.text.ForeignEscaper;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Settings;
import java.time.ZoneOffset;
import java.util.regex.Pattern;

/** {@code log4j-ecs}: Log4j's {@code JsonTemplateLayout} with its default template. */
final class Log4jEcsLayout {
    private static final Pattern LOCAL_CLASS = Pattern.compile("\\$\\d");

    private Log4jEcsLayout() {}

    static Format create(Settings settings) {
        JavaStyle style = new CuttingStyle((int) settings.number("max-string-length", 16384, 1, Integer.MAX_VALUE));
        StandardStack stack = new StandardStack(StackOptions.PLAIN);
        return new JsonObject(Shape.of(settings), style)
                .add("@timestamp", Timestamp.of("yyyy-MM-dd'T'HH:mm:ss.SSS'Z'", ZoneOffset.UTC, style))
                .constant("ecs.version", "1.2.0")
                .add("log.level", Library.LOG4J.levelName())
                .add("message", style::message)
                .string("process.thread.name", LogEvent::threadName)
                .string("log.logger", Library.LOG4J::loggerName)
                .pairs(new Pairs(Parts.log4jContext(), key -> key, style::valueAsString))
                .add(
                        "error.type",
                        JsonObject.HAS_ERROR,
                        (event, out) -> style.string(canonical(error(event).type()), out))
                .add(
                        "error.message",
                        JsonObject.HAS_ERROR,
                        (event, out) -> style.stringOrNull(error(event).message(), out))
                .add(
                        "error.stack_trace",
                        JsonObject.HAS_ERROR,
                        (event, out) -> style.string(stack.print(Parts.thrown(event)), out))
                .constants(Keys.object(settings, "members"))
                .toFormat(false);
    }

    /** Log4j writes {@code Outer.Inner}; and null for an anonymous class, which keeps its binary name here. */
    private static String canonical(String type) {
        return type.indexOf('$') < 0 || LOCAL_CLASS.matcher(type).find() ? type : type.replace('$', '.');
    }

    private static Failure error(LogEvent event) {
        return requireNonNull(event.error());
    }

    /** Cuts every string to the layout's {@code maxStringLength}. */
    private static final class CuttingStyle extends JavaStyle {
        private final int maxLength;

        CuttingStyle(int maxLength) {
            super(ForeignEscaper.JACKSON);
            this.maxLength = maxLength;
        }

        @Override
        public void string(CharSequence text, ByteOutput out) {
            super.string(text.length() <= maxLength ? text : text.subSequence(0, maxLength) + "…", out);
        }

        @Override
        public void message(LogEvent event, ByteOutput out) {
            int start = out.size();
            super.message(event, out);
            if (out.size() - start > maxLength) {
                out.setSize(start);
                string(event.message(), out);
            }
        }
    }
}
