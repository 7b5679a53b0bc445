package io.flintlog.formats;

import io.flintlog.LogFormat;
import io.flintlog.spi.Format;
import io.flintlog.spi.FormatContext;
import io.flintlog.spi.FormatProvider;
import java.util.HashSet;
import java.util.Set;

/** Makes the formats of this module. */
public final class StandardFormats implements FormatProvider {
    /** For the service loader. */
    public StandardFormats() {}

    /** The {@code json} format, which needs no context. */
    public static Format json() {
        return new JsonFormat();
    }

    @Override
    public Set<String> names() {
        Set<String> names = new HashSet<>();
        for (LogFormat format : LogFormat.values()) {
            names.add(format.id());
        }
        return names;
    }

    @Override
    public Set<String> keys() {
        // Named here, so that a program which never uses pretty does not load it.
        return Set.of("color", "time", "zone", "thread", "location");
    }

    @Override
    public Format create(String name, FormatContext context) {
        return switch (name) {
            case "json" -> new JsonFormat();
            case "ndjson" -> new NdjsonFormat();
            case "logfmt" -> new LogfmtFormat();
            case "ecs" -> new EcsFormat(context.service());
            case "otlp" -> new OtlpFormat(context.service());
            case "mcp" -> new McpFormat();
            case "gelf" -> new GelfFormat(context.service());
            case "cef" -> new CefFormat(context.service());
            case "logstash" -> new LogstashFormat();
            case "log4j-xml" -> new Log4jXmlFormat();
            case "clf" -> new ClfFormat(context.settings());
            case "apache" -> new ApacheFormat(context.settings());
            case "w3c" -> new W3cFormat();
            case "elf" -> new ElfFormat();
            case "pretty" -> new PrettyFormat(context);
            default -> throw new IllegalArgumentException("not a format of this module: " + name);
        };
    }
}
