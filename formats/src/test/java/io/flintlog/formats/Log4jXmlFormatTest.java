package io.flintlog.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Requires;
import java.io.InputStream;
import java.nio.file.Files;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import org.apache.log4j.receivers.xml.XMLDecoder;
import org.apache.log4j.spi.LoggingEvent;
import org.junit.jupiter.api.Test;

class Log4jXmlFormatTest extends Conformance {
    @Override
    String format() {
        return "log4j-xml";
    }

    @Override
    ChronoUnit precision() {
        return ChronoUnit.MILLIS;
    }

    @Override
    List<String> levelsAsRead() {
        return List.of("TRACE", "DEBUG", "DEBUG", "INFO", "WARN", "ERROR", "FATAL", "FATAL");
    }

    @Override
    String asRead(String text) {
        return spelledOut(text, c -> (c < ' ' && c != '\n' && c != '\r' && c != '\t') || c == 0xFFFE || c == 0xFFFF);
    }

    @Override
    List<ReadEvent> parse(String output) {
        List<?> decoded = new XMLDecoder().decodeEvents(output);
        return decoded.stream().map(event -> event((LoggingEvent) event)).toList();
    }

    private static ReadEvent event(LoggingEvent decoded) {
        ReadEvent event = new ReadEvent();
        Map<?, ?> properties = decoded.getProperties();
        properties.forEach((key, value) -> event.field((String) key, (String) value));
        event.time = Instant.ofEpochMilli(decoded.getTimeStamp());
        event.level = decoded.getLevel().toString();
        event.component = decoded.getLoggerName();
        event.message = decoded.getRenderedMessage();
        event.thread = decoded.getThreadName();
        event.caller = decoded.getLocationInformation().getFileName() + ":"
                + decoded.getLocationInformation().getLineNumber();
        event.stack = decoded.getThrowableStrRep() == null ? null : String.join("\n", decoded.getThrowableStrRep());
        event.traceId = event.fields.remove("trace_id");
        event.spanId = event.fields.remove("span_id");
        event.fields.remove("seq");
        return event;
    }

    @Test
    void isValidByLog4jsDtd() throws Exception {
        String xmllint = Requires.program("xmllint", "libxml2-utils");
        try (InputStream dtd = LoggingEvent.class.getResourceAsStream("/org/apache/log4j/xml/log4j.dtd")) {
            Files.copy(dtd, folder.resolve("log4j.dtd"));
        }
        String events = write(log -> Hostile.TEXTS.forEach(text -> log.error(text)
                .component(text)
                .with(text, text)
                .cause(new Exception(text))
                .fire()));
        Files.writeString(
                folder.resolve("log.xml"),
                "<log4j:eventSet xmlns:log4j=\"http://jakarta.apache.org/log4j/\">" + events + "</log4j:eventSet>");

        Program.Result result = Program.command(
                        folder, xmllint, "--nonet", "--noout", "--dtdvalid", "log4j.dtd", "log.xml")
                .finish();

        assertThat(result.output() + result.err()).isEmpty();
    }
}
