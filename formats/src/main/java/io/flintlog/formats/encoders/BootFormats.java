package io.flintlog.formats.encoders;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flintlog.formats.members.DottedNames;
import io.flintlog.formats.members.JsonObject;
import io.flintlog.formats.members.Keys;
import io.flintlog.formats.members.Pairs;
import io.flintlog.formats.members.Selection;
import io.flintlog.formats.members.Shape;
import io.flintlog.formats.text.Digits;
import io.flintlog.formats.text.ForeignEscaper;
import io.flintlog.formats.text.Json;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Fields.Kind;
import io.flintlog.spi.Format;
import io.flintlog.spi.FormatContext;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Service;
import io.flintlog.spi.Settings;
import java.time.ZoneId;
import java.util.LinkedHashSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** {@code boot-ecs}, {@code boot-gelf} and {@code boot-logstash}: the structured logging of Spring Boot 3.5 and 4. */
final class BootFormats {
    /** The value of a key that turns off a member which the engine has a default for. */
    private static final String NONE = "-";

    private static final Pattern NOT_IN_GELF_NAME = Pattern.compile("[^\\w.\\-]");

    private final Settings settings;
    private final Service service;
    private final Library library;
    private final Function<LogEvent, CharSequence> stack;
    private final String prefix;
    private final Fields members;
    private final long pid = ProcessHandle.current().pid();

    BootFormats(FormatContext context) {
        settings = context.settings();
        service = context.service();
        library = settings.choice("dialect", Library.LOGBACK);
        stack = StackOptions.printer(settings, library, false);
        prefix = requireNonNullElse(settings.text("context.prefix"), "");
        members = Keys.object(settings, "members");
    }

    Format ecs() {
        JavaStyle style = new BootStyle("fields.");
        JsonObject record = new JsonObject(Shape.ofBoot(settings), style);
        record.add("@timestamp", Timestamp.isoInstant(style));
        record.object("log", JsonObject.ALWAYS)
                .add("level", library.levelName())
                .string("logger", library::loggerName);
        record.object("process", JsonObject.ALWAYS)
                .number("pid", event -> pid)
                .object("thread", JsonObject.ALWAYS)
                .string("name", LogEvent::threadName);
        ecsService(record);
        record.add("message", style::message).nestedPairs(context(key -> prefixed(key, "."), style));
        record.object("error", JsonObject.HAS_ERROR)
                .string("type", event -> error(event).type())
                .add("message", (event, out) -> style.stringOrNull(error(event).message(), out))
                .string("stack_trace", stack);
        record.add("tags", Parts::hasMarkers, Parts.tags(TreeSet::new, style));
        record.object("ecs", JsonObject.ALWAYS).constant("version", "8.11");
        return record.constants(DottedNames.nest(members)).toFormat(false);
    }

    private void ecsService(JsonObject record) {
        String name = text("service.name", serviceName());
        String version = text("service.version", service.version());
        String environment = text("service.environment", null);
        String node = text("service.node", null);
        boolean hasNode = settings.flag("service.empty", false) || node != null;
        if (hasNode || name != null || version != null || environment != null) {
            JsonObject object = record.object("service", JsonObject.ALWAYS)
                    .constant("name", name)
                    .constant("version", version)
                    .constant("environment", environment);
            if (hasNode) {
                object.object("node", JsonObject.ALWAYS).constant("name", node);
            }
        }
    }

    Format logstash() {
        JavaStyle style = new BootStyle("fields.");
        return new JsonObject(Shape.ofBoot(settings), style)
                .add("@timestamp", Timestamp.isoOffset(settings.zone("zone", ZoneId.systemDefault()), style))
                .constant("@version", "1")
                .add("message", style::message)
                .string("logger_name", library::loggerName)
                .string("thread_name", LogEvent::threadName)
                .add("level", library.levelName())
                .add("level_value", library.levelNumber())
                .pairs(context(key -> prefixed(key, "_"), style))
                .add(
                        "tags",
                        Parts::hasMarkers,
                        Parts.tags(library == Library.LOG4J ? TreeSet::new : LinkedHashSet::new, style))
                .add("stack_trace", JsonObject.HAS_ERROR, (event, out) -> style.string(stack.apply(event), out))
                .constants(members)
                .toFormat(false);
    }

    Format gelf() {
        JavaStyle style = new BootStyle("_fields");
        return new JsonObject(Shape.ofBoot(settings), style)
                .constant("version", "1.1")
                .add("short_message", (event, out) -> shortMessage(event, style, out))
                .add("timestamp", BootFormats::seconds)
                .add("level", library.syslogSeverity())
                .add("_level_name", library.levelName())
                .number("_process_pid", event -> pid)
                .string("_process_thread_name", LogEvent::threadName)
                .constant("host", text("host", serviceName()))
                .constant("_service_version", text("service.version", service.version()))
                .string("_log_logger", library::loggerName)
                .pairs(context(this::gelfName, style))
                .add(
                        "full_message",
                        JsonObject.HAS_ERROR,
                        (event, out) -> style.string(event.message() + "\n\n" + stack.apply(event), out))
                .add(
                        "_error_type",
                        JsonObject.HAS_ERROR,
                        (event, out) -> style.string(error(event).type(), out))
                .add("_error_stack_trace", JsonObject.HAS_ERROR, (event, out) -> style.string(stack.apply(event), out))
                .add(
                        "_error_message",
                        JsonObject.HAS_ERROR,
                        (event, out) -> style.stringOrNull(error(event).message(), out))
                .constants(members)
                .toFormat(false);
    }

    private Pairs context(Function<String, @Nullable String> naming, JavaStyle style) {
        Selection.Source mdc = Parts.logbackMdc(settings, true);
        if (!settings.flag("context.include", true)) {
            return new Pairs((event, into) -> {}, naming, style::value);
        }
        if (library == Library.LOG4J) {
            return new Pairs(Parts.log4jContext(), naming, style::value);
        }
        Selection.Source source = (event, into) -> {
            mdc.select(event, into);
            into.addAll(Parts.keyValues(event));
        };
        return new Pairs(source, naming, style::value);
    }

    private String prefixed(String key, String delimiter) {
        boolean isJoined = prefix.isEmpty() || prefix.endsWith(delimiter) || key.startsWith(delimiter);
        return isJoined ? prefix + key : prefix + delimiter + key;
    }

    /** Boot drops a field whose name GELF does not allow. */
    private String gelfName(String key) {
        String name = NOT_IN_GELF_NAME.matcher(prefix + key).replaceAll("_");
        name = name.startsWith("_") ? name : "_" + name;
        return name.equals("_id") ? "_fields_id" : name;
    }

    private static void shortMessage(LogEvent event, JavaStyle style, ByteOutput out) {
        // The first test spares most messages from being filled in as a String.
        boolean startsWithText = !event.template().isEmpty()
                && Character.isLetterOrDigit(event.template().charAt(0));
        if (!startsWithText && event.message().toString().isBlank()) {
            style.string("(blank)", out);
        } else {
            style.message(event, out);
        }
    }

    private static void seconds(LogEvent event, ByteOutput out) {
        long millis = Timestamp.millis(event);
        Digits.write(millis / 1000, out);
        out.write('.');
        Digits.padded(millis % 1000, 3, out);
    }

    private static Failure error(LogEvent event) {
        return requireNonNull(event.error());
    }

    private @Nullable String serviceName() {
        return service.name().startsWith("unknown_service") ? null : service.name();
    }

    private @Nullable String text(String key, @Nullable String fallback) {
        String value = settings.text(key);
        return value == null ? fallback : value.equals(NONE) ? null : value;
    }

    private static final class BootStyle extends JavaStyle {
        private final String displacedPrefix;

        BootStyle(String displacedPrefix) {
            super(ForeignEscaper.BOOT);
            this.displacedPrefix = displacedPrefix;
        }

        @Override
        public void value(Fields fields, int index, ByteOutput out) {
            if (fields.kind(index) != Kind.BYTES) {
                super.value(fields, index, out);
                return;
            }
            int start = out.size();
            for (byte each : fields.bytes(index)) {
                out.write(',');
                Digits.write(each, out);
            }
            Json.enclose(start, '[', ']', out);
        }

        @Override
        protected String displaced(String name) {
            return displacedPrefix + name;
        }
    }
}
