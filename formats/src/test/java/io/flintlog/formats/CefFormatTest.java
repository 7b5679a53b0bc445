package io.flintlog.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fluenda.parcefone.event.CommonEvent;
import com.fluenda.parcefone.parser.CEFParser;
import io.flintlog.formats.text.Escaper;
import jakarta.validation.Validation;
import java.net.InetAddress;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CefFormatTest extends Conformance {
    private static final CEFParser PARSER =
            new CEFParser(Validation.buildDefaultValidatorFactory().getValidator());

    @Override
    String format() {
        return "cef";
    }

    @Override
    ChronoUnit precision() {
        return ChronoUnit.MILLIS;
    }

    @Override
    List<String> levelsAsRead() {
        return List.of("0", "1", "2", "3", "5", "7", "9", "10");
    }

    @Override
    String asRead(String text) {
        return spelledOut(text, c -> Escaper.isControl(c) && c != '\n' && c != '\r' && c != '\t');
    }

    @Override
    List<ReadEvent> parse(String output) throws Exception {
        List<ReadEvent> events = new ArrayList<>();
        for (String line : output.lines().toList()) {
            events.add(event(validated(line)));
        }
        return events;
    }

    private static CommonEvent validated(String line) {
        CommonEvent parsed = PARSER.parse(line, true, true, Locale.ENGLISH);
        assertThat(parsed).as(line).isNotNull();
        return parsed;
    }

    private static ReadEvent event(CommonEvent parsed) throws Exception {
        ReadEvent event = new ReadEvent();
        Map<String, Object> extension = new HashMap<>(parsed.getExtension(true, true));
        event.time = ((Date) extension.remove("rt")).toInstant();
        extension.forEach((key, value) -> {
            assertThat(key).matches("[A-Za-z][A-Za-z0-9]*");
            event.field(key, unescaped(value.toString()));
        });
        assertThat(parsed.getHeader().get("name").toString()).isNotBlank().hasSizeLessThanOrEqualTo(512);
        event.level = parsed.getHeader().get("severity").toString();
        event.message = event.fields.remove("msg");
        event.component = event.fields.remove("cat");
        event.thread = event.fields.remove("cs1");
        event.traceId = event.fields.remove("cs2");
        event.spanId = event.fields.remove("cs3");
        event.caller = event.fields.remove("cs4");
        String boundedStack = event.fields.remove("cs5");
        event.stack = event.fields.containsKey("fullStack") ? event.fields.remove("fullStack") : boundedStack;
        event.fields.keySet().removeIf(key -> key.matches("dvchost|dvcpid|cn1|c[sn]\\dLabel"));
        return event;
    }

    /** ParCEFone leaves the escapes in. */
    private static String unescaped(String value) {
        return Pattern.compile("\\\\(.)").matcher(value).replaceAll(escape -> switch (escape.group(1)) {
            case "n" -> "\n";
            case "r" -> "\r";
            case "=", "\\" -> Matcher.quoteReplacement(escape.group(1));
            default -> throw new AssertionError("not an escape of CEF: " + value);
        });
    }

    @Test
    void fillsAStandardKeyOnlyWithAValueOfItsType() throws Exception {
        List<String> lines = write(log -> {
                    log.info("fits")
                            .with("src", "192.0.2.7")
                            .with("dpt", 443)
                            .with("act", "login")
                            .fire();
                    log.info("does not")
                            .with("src", "192.0.2.256")
                            .with("dpt", 70_000)
                            .with("act", "x".repeat(64))
                            .with("start", "now")
                            .with("cnt", "a")
                            .fire();
                })
                .lines()
                .toList();

        assertThat(validated(lines.get(0)).getExtension(true, false))
                .containsEntry("src", InetAddress.getByAddress(new byte[] {(byte) 192, 0, 2, 7}))
                .containsEntry("dpt", 443)
                .containsEntry("act", "login");
        assertThat(validated(lines.get(1)).getExtension(true, true))
                .containsKeys("fieldsSrc", "fieldsDpt", "fieldsAct", "fieldsStart", "fieldsCnt");
    }

    @Test
    void keepsToTheLengthLimitsAndLosesNothing() throws Exception {
        String text = "é=|".repeat(3000);

        ReadEvent event = roundTrip(
                        1, log -> log.error(text).cause(new Exception(text)).fire(), "service.name=" + "s".repeat(100))
                .get(0);

        assertThat(event.message).startsWith("é=|é").endsWith("...");
        assertThat(event.fields.get("fullMessage")).isEqualTo(text);
        assertThat(event.stack).contains(text);
    }

    @Test
    void givesEventsOfOneKindOneClassId() {
        Stream<String> ids = write(log -> {
                    log.info("Paid {}", 1).fire();
                    log.info("Paid {}", 2).fire();
                    log.info("Refunded {}", 1).fire();
                })
                .lines()
                .map(line -> line.split("\\|", -1)[4]);

        assertThat(ids.distinct()).hasSize(2);
    }
}
