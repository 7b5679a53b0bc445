package io.flintlog.formats.encoders;

import io.flintlog.spi.Format;
import io.flintlog.spi.FormatContext;

/** Makes the formats of this package. */
public final class EncoderFormats {
    private EncoderFormats() {}

    public static Format create(String name, FormatContext context) {
        return switch (name) {
            case "logstash-encoder" -> new LogstashEncoder(context.settings()).format();
            case "logback-json" -> new LogbackJsonEncoder(context.settings()).format();
            case "logback-contrib-json" -> ContribJsonLayout.create(context.settings());
            case "log4j-ecs" -> Log4jEcsLayout.create(context.settings());
            case "boot-ecs" -> new BootFormats(context).ecs();
            case "boot-gelf" -> new BootFormats(context).gelf();
            case "boot-logstash" -> new BootFormats(context).logstash();
            default -> throw new IllegalArgumentException("not a format of this module: " + name);
        };
    }
}
