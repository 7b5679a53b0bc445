package io.flintlog.importer;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.internal.config.FileContent;
import io.flintlog.internal.config.HostEnvironment;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The keys and the reports for the text of a file. */
record Translated(Map<String, String> keys, List<String> reports) {
    static Translated of(String name, String text) {
        return of(name, text, null);
    }

    static Translated of(String name, String text, HostEnvironment host) {
        var translation = new Importer().translate(List.of(file(name, text)), host);
        Map<String, String> keys = new LinkedHashMap<>();
        translation.settings().forEach(setting -> keys.put(setting.key(), setting.value()));
        return new Translated(keys, translation.reports());
    }

    static FileContent file(String name, String text) {
        return new FileContent(name, null, text.getBytes(UTF_8));
    }

    /** A Logback file whose root has the one appender, named A. */
    static Translated logback(String className, String body) {
        return of(
                "logback.xml",
                "<configuration><appender name='A' class='" + className + "'>" + body
                        + "</appender><root><appender-ref ref='A'/></root></configuration>");
    }

    /** A Log4j file whose root has the one appender, which must be named A. */
    static Translated log4j(String appender) {
        return of(
                "log4j2.xml",
                "<Configuration><Appenders>" + appender
                        + "</Appenders><Loggers><Root><AppenderRef ref='A'/></Root></Loggers></Configuration>");
    }

    /** The keys of the sink "a", as {@code key=value} without the prefix. */
    List<String> sink() {
        return keys.entrySet().stream()
                .filter(entry -> entry.getKey().startsWith("sink.a."))
                .map(entry -> entry.getKey().substring("sink.a.".length()) + "=" + entry.getValue())
                .toList();
    }
}
