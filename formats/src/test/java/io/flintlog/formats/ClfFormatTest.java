package io.flintlog.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.testsupport.StrictJson;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ClfFormatTest extends AccessLogConformance {
    static final String QUOTED = "\"((?:[ !#-\\[\\]-~]|\\\\[\"\\\\nrt]|\\\\x\\p{XDigit}{2})*+)\"";
    private static final DateTimeFormatter TIME_STAMP =
            DateTimeFormatter.ofPattern("dd/MMM/yyyy:HH:mm:ss Z", Locale.US);

    @Override
    String format() {
        return "clf";
    }

    @Override
    String goaccessFormat() {
        return "COMMON";
    }

    String grammar() {
        return "\\S+ - \\S+ \\[([^]]+)] " + QUOTED + " (?:\\d+|-) (?:\\d+|-)";
    }

    @Override
    List<ReadEvent> parse(String output) {
        return output.lines()
                .map(line -> {
                    Matcher parts = Pattern.compile(grammar()).matcher(line);
                    assertThat(parts.matches()).as(line).isTrue();
                    ReadEvent event = new ReadEvent();
                    event.time =
                            OffsetDateTime.parse(parts.group(1), TIME_STAMP).toInstant();
                    String bytes = Pattern.compile("\\\\x(..)|\\\\.")
                            .matcher(parts.group(2))
                            .replaceAll(escape -> Matcher.quoteReplacement(
                                    escape.group(1) == null
                                            ? escape.group().translateEscapes()
                                            : Character.toString(Integer.parseInt(escape.group(1), 16))));
                    event.message = StrictJson.decode(bytes.getBytes(ISO_8859_1));
                    return event;
                })
                .toList();
    }

    @Test
    void writesTheTimeInTheChosenZoneAndADashForNoBytes() {
        assertThat(write(
                        log -> request(log).with("http.response.body.size", 0).fire(),
                        "sink.out.zone=America/St_Johns"))
                .startsWith("192.0.2.7 - tenant-4 [02/Sep/2026:00:34:05 -0230] \"GET /orders?page=2 HTTP/1.1\" 200 -");
    }
}
