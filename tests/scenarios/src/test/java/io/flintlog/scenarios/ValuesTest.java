package io.flintlog.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.EventBuilder;
import io.flintlog.FieldWriter;
import io.flintlog.Loggable;
import io.flintlog.Logger;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Month;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TimeZone;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ValuesTest {
    private final Recording recording = new Recording();
    private final Logger log = recording.log();

    @AfterEach
    void close() {
        recording.close();
    }

    private JsonNode logged(Object value) {
        log.info("m").with("v", value).with("after", 1).fire();
        List<JsonNode> events = recording.events();
        JsonNode event = events.get(events.size() - 1);
        assertThat(event.path("after").asInt()).as("the next field").isOne();
        return event.get("v");
    }

    @Test
    void keepsTheValuesOfTheTimeOfTheCall() throws Exception {
        List<String> list = new ArrayList<>(List.of("a"));
        StringBuilder text = new StringBuilder("a");
        byte[] bytes = {1};
        Exception failure = new Exception("a");
        try (Recording held = new Recording()) {
            EventBuilder event = held.log()
                    .bind("bound", list)
                    .info("{}", text)
                    .with("list", list)
                    .with("text", text)
                    .with("bytes", bytes)
                    .cause(failure);
            list.add("b");
            text.append('b');
            bytes[0] = 2;
            failure.addSuppressed(new Exception("b"));
            event.fire();

            assertThat(held.text())
                    .contains(
                            "\"message\":\"a\"", "\"bound\":[\"a\"],\"list\":[\"a\"],\"text\":\"a\",\"bytes\":\"AQ==\"")
                    .doesNotContain("Suppressed");
        }
    }

    @Test
    void writesJdkValuesAsPeopleExpect() {
        assertThat(logged(List.of(
                        UUID.fromString("123e4567-e89b-12d3-a456-426614174000"),
                        Duration.ofMillis(1500),
                        LocalDate.of(2026, 1, 2),
                        TimeUnit.SECONDS,
                        Optional.of(1),
                        Optional.empty(),
                        Path.of("a"),
                        new char[] {'h', 'i'},
                        new double[] {1.5},
                        Date.from(Instant.EPOCH))))
                .hasToString(
                        "[\"123e4567-e89b-12d3-a456-426614174000\",\"PT1.5S\",\"2026-01-02\",\"SECONDS\",1,null,\"a\",\"hi\",[1.5],\"1970-01-01T00:00:00Z\"]");
    }

    record Wrapped(Object value) {}

    private void assertLoggedInAndOutsideABean(Object value, String json) {
        assertThat(logged(value)).hasToString(json);
        assertThat(logged(new Wrapped(value)).get("value")).hasToString(json);
    }

    @Test
    void writesArraysOfJdkTypesByTheirItems() {
        assertLoggedInAndOutsideABean(new Month[] {Month.MAY}, "[\"MAY\"]");
        assertLoggedInAndOutsideABean(new Duration[][] {{Duration.ZERO}}, "[[\"PT0S\"]]");
        assertLoggedInAndOutsideABean(new Path[] {Path.of("a"), null}, "[\"a\",null]");
        assertLoggedInAndOutsideABean(Map.of(new int[] {1, 2}, 3), "{\"[1, 2]\":3}");
        log.info("due {}", (Object) new LocalDate[] {LocalDate.EPOCH}).fire();
        assertThat(recording.messages()).endsWith("due [1970-01-01]");
    }

    @Test
    @SuppressWarnings("JavaUtilDate") // they are what is tested
    void losesNoPartOfTheOldDateTypesInAnyZone() {
        TimeZone original = TimeZone.getDefault();
        try {
            for (String zone : List.of("Asia/Tokyo", "America/Lima")) {
                TimeZone.setDefault(TimeZone.getTimeZone(zone));
                java.sql.Date day = java.sql.Date.valueOf("2026-03-01");

                assertLoggedInAndOutsideABean(day, "\"2026-03-01\"");
                assertLoggedInAndOutsideABean(new java.sql.Date(day.getTime()) {}, "\"2026-03-01\"");
                assertLoggedInAndOutsideABean(Map.of(day, 1), "{\"2026-03-01\":1}");
                assertLoggedInAndOutsideABean(new Time(Time.valueOf("01:02:03").getTime() + 45), "\"01:02:03.045\"");
            }
        } finally {
            TimeZone.setDefault(original);
        }
        String precise = "2026-03-01T01:02:03.123456789Z";
        String zoned = "2026-03-01T01:02:03.004+09:00[Asia/Tokyo]";

        assertLoggedInAndOutsideABean(Timestamp.from(Instant.parse(precise)), '"' + precise + '"');
        assertLoggedInAndOutsideABean(GregorianCalendar.from(ZonedDateTime.parse(zoned)), '"' + zoned + '"');
        assertLoggedInAndOutsideABean(new Date(1) {}, "\"1970-01-01T00:00:00.001Z\"");
    }

    @Test
    void marksAToStringThatReturnsNull() {
        Object silent = new Object() {
            @Override
            @SuppressWarnings("ToStringReturnsNull") // it is what is tested
            public String toString() {
                return null;
            }
        };

        assertThat(logged(silent).asText()).endsWith("toString() returned null]");
        assertThat(logged(new Wrapped(silent)).get("value").asText()).endsWith("toString() returned null]");
    }

    @Test
    void keepsEveryDigitOfBigNumbers() {
        log.info("m")
                .with("price", new BigDecimal("19.90"))
                .with("big", BigInteger.TEN.pow(25))
                .with("huge", BigInteger.ONE.shiftLeft(50_000_000))
                .fire();

        assertThat(recording.text()).contains("\"price\":19.90,\"big\":10000000000000000000000000,\"huge\":\"[cut: ");
    }

    record Money(long cents, String currency) implements Loggable {
        @Override
        public void writeTo(FieldWriter fields) {
            fields.with("amount", cents / 100.0).with("currency", currency);
        }
    }

    record Order(
            @JsonProperty("order_id") int id,
            @JsonIgnore String card,
            Money total,
            Instant at,
            Optional<String> note,
            List<Object> more) {}

    static final class NoProperties {
        @Override
        public String toString() {
            return "opaque";
        }
    }

    @Test
    void takesBeansApartByTheirAnnotations() {
        Order order = new Order(
                7,
                "4111",
                new Money(1990, "EUR"),
                Instant.EPOCH,
                Optional.of("gift"),
                List.of(new NoProperties(), Map.of("k", 1)));

        assertThat(logged(order)).isEqualTo(StrictJson.parse("""
                {"order_id":7,"total":{"amount":19.9,"currency":"EUR"},"at":"1970-01-01T00:00:00Z","note":"gift",
                 "more":["opaque",{"k":1}]}"""));
        assertThat(logged(new NoProperties()).asText()).isEqualTo("opaque");
    }

    public static final class BrokenGetter {
        public int getA() {
            return 1;
        }

        @SuppressWarnings("DoNotCallSuggester") // throwing is its purpose
        public int getB() {
            throw new AssertionError("lazy load");
        }

        public int getC() {
            return 3;
        }
    }

    @Test
    void marksAGetterThatThrowsAndKeepsTheOthers() {
        assertThat(logged(new BrokenGetter())).isEqualTo(StrictJson.parse("""
                {"a":1,"b":"[unreadable b: java.lang.AssertionError: lazy load]","c":3}"""));
    }

    @Test
    void marksWhateverElseThrows() {
        Object brokenText = new Object() {
            @Override
            public String toString() {
                throw new IllegalStateException("no text");
            }
        };
        Loggable halfDone = fields -> {
            fields.with("kept", 1);
            throw new IllegalStateException("half");
        };

        assertThat(logged(brokenText).asText()).startsWith("[unreadable ").endsWith("no text]");
        assertThat(logged(halfDone).toString()).contains("\"kept\":1", "half]");
        log.info("arg {}", brokenText).withLazy("lazy", () -> List.of().get(0)).fire();
        assertThat(recording.text()).contains("arg [unreadable ", "[unreadable lazy value: ");
    }

    public static final class Node {
        public Node parent;
        public final List<Node> children = new ArrayList<>();
        public final Map<String, Object> extra = new HashMap<>();
        public String name = "n";
    }

    @Test
    void marksCycles() {
        Map<String, Object> map = new HashMap<>();
        map.put("self", map);
        Node parent = new Node();
        for (int i = 0; i < 2; i++) {
            parent.children.add(new Node());
            parent.children.get(i).parent = parent;
        }
        parent.extra.put("self", parent.extra);

        assertThat(logged(map)).hasToString("{\"self\":\"[circular]\"}");
        JsonNode tree = logged(parent);
        assertThat(tree.at("/children/1/parent").asText()).isEqualTo("[circular]");
        assertThat(tree.at("/children/1/name").asText()).isEqualTo("n");
        assertThat(tree.at("/extra/self").asText()).isEqualTo("[circular]");
        assertThat(tree.get("name").asText()).isEqualTo("n");
    }

    @Test
    void keepsKeysThatHaveTheSameText() {
        Map<Object, Object> map = new LinkedHashMap<>();
        map.put(1, "number");
        map.put("1", "text");
        map.put("\uD800", "a");
        map.put("\uD801", "b");

        assertThat(logged(map)).hasToString("{\"1\":\"number\",\"1_2\":\"text\",\"\uFFFD\":\"a\",\"\uFFFD_2\":\"b\"}");
    }

    public static final class Endless implements Iterable<Integer> {
        @Override
        public Iterator<Integer> iterator() {
            return Stream.iterate(0, n -> n + 1).iterator();
        }
    }

    public static final class Branching {
        public Branching getLeft() {
            return new Branching();
        }

        public Branching getRight() {
            return new Branching();
        }
    }

    @Test
    void cutsValuesThatHaveNoEnd() {
        for (Object endless : List.of(new Endless(), new Branching(), Collections.nCopies(Integer.MAX_VALUE, "x"))) {
            log.info("m").with("v", endless).fire();
        }

        assertThat(recording.text().lines()).hasSize(3).allSatisfy(line -> {
            assertThat(line.length()).isLessThan(1_500_000);
            assertThat(line.contains("[cut") && line.endsWith("\"truncated\":true}"))
                    .isTrue();
        });
    }

    @Test
    void cutsAHugeValueAndKeepsWhatFollows() {
        log.error("m")
                .with("v", "é".repeat(25_000_000))
                .with("id", 7)
                .cause(new Exception("kept"))
                .fire();

        JsonNode event = recording.only();
        assertThat(recording.text().getBytes(UTF_8).length).isBetween(800_000, 1 << 20);
        assertThat(event.get("v").asText().replace("é", "")).matches("\\.\\.\\.\\[cut 24\\d{6} chars]");
        assertThat(event.get("id").asInt()).isEqualTo(7);
        assertThat(event.at("/error/message").asText()).isEqualTo("kept");
        assertThat(recording.engine().stats().cut()).isOne();
    }

    @Test
    void leavesAValueJustUnderTheLimitWhole() {
        assertThat(logged("x".repeat(1_040_000)).asText().length()).isEqualTo(1_040_000);
        assertThat(recording.engine().stats().cut()).isZero();
    }

    @Test
    void cutsOnCodePoints() {
        for (int limit = 256; limit < 264; limit++) {
            try (Recording small = new Recording("limit.event=" + limit)) {
                small.log().info("😀".repeat(500)).fire();

                assertThat(small.only().get("message").asText()).matches("(😀)+\\.\\.\\.\\[cut \\d+ chars]");
            }
        }
    }

    @Test
    void cutsPastTheLimitsOnFieldsAndDepth() {
        try (Recording small = new Recording("limit.fields=2", "limit.depth=2")) {
            small.log()
                    .info("m")
                    .with("deep", List.of(List.of(List.of(1))))
                    .with("wide", new TreeMap<>(Map.of("a", 1, "b", 2, "c", 3)))
                    .with("x", 1)
                    .with("y", 2)
                    .fire();

            assertThat(small.text()).endsWith("""
                    "deep":[["[cut: nested too deeply]"]],"wide":{"a":1,"b":2,"...":"[cut]"},\
                    "truncated":true,"truncated_fields":2}
                    """);
        }
    }

    @Test
    void keepsTheLastValueAmongManyFields() {
        EventBuilder event = log.info("m");
        for (int i = 0; i < 1000; i++) {
            event = event.with("k" + i % 500, i);
        }
        event.fire();

        JsonNode written = recording.only();
        assertThat(IntStream.range(0, 500)).allMatch(i -> written.get("k" + i).asInt() == i + 500);
    }

    private String stackOf(Throwable failure) {
        log.error("m").cause(failure).fire();
        return recording.only().at("/error/stack").asText();
    }

    @Test
    void printsAStackTraceAsJavaDoes() {
        Exception failure = new IllegalStateException("outer", new IOException("inner"));
        failure.addSuppressed(new RuntimeException("aside", new Error()));
        StringWriter expected = new StringWriter();
        failure.printStackTrace(new PrintWriter(expected));

        assertThat(stackOf(failure).lines())
                .containsExactlyElementsOf(expected.toString()
                        .replaceAll("at [\\w.@]+/(?=\\w)", "at ")
                        .lines()
                        .toList());
    }

    @Test
    @SuppressWarnings("OverrideThrowableToString") // it is what is tested
    void showsAnExceptionsOwnTextAndLocalisedMessage() {
        Exception coded = new Exception("refused") {
            @Override
            public String toString() {
                return "E17 " + getMessage();
            }
        };
        Exception localised = new Exception(null, coded) {
            @Override
            public String getLocalizedMessage() {
                return "abgelehnt";
            }
        };

        assertThat(stackOf(localised)).startsWith(localised + "\n").contains("\nCaused by: E17 refused\n");
        assertThat(recording.only().at("/error/message").asText()).isEqualTo("abgelehnt");
    }

    @Test
    void showsWhatAnOverriddenPrintStackTraceAdds() {
        Exception failure = new Exception("two\nlines", new Error("inner")) {
            @Override
            public void printStackTrace(PrintWriter out) {
                out.println("at line 3 of the input");
                super.printStackTrace(out);
            }
        };

        assertThat(stackOf(failure)).endsWith(" more\nat line 3 of the input").containsOnlyOnce("inner");
    }

    @Test
    void showsTheChainOfAnSqlExceptionThatIsACause() {
        SQLException batch = new SQLException("batch");
        batch.setNextException(new SQLException("row 1"));
        batch.setNextException(new SQLException("row 2"));

        assertThat(stackOf(new IllegalStateException(batch)).lines().filter(line -> line.contains(": row")))
                .containsExactly(
                        "\tNext exception: java.sql.SQLException: row 1",
                        "\tNext exception: java.sql.SQLException: row 2");
    }

    @Test
    void marksCyclesAmongExceptions() {
        Exception first = new Exception("first");
        Exception second = new Exception("second", first);
        first.initCause(second);
        first.addSuppressed(new Exception("aside", first));

        assertThat(stackOf(first).lines().filter(line -> line.contains("[circular reference: ")))
                .hasSize(2);
    }

    @Test
    void keepsBothEndsOfALongChain() {
        Exception failure = new Exception("root");
        for (int i = 1; i < 10_000; i++) {
            failure = new Exception("link " + i, failure);
        }

        assertThat(stackOf(failure))
                .contains("link 9999", "[cut 9967 causes]", "Caused by: java.lang.Exception: root")
                .hasSizeLessThan(50_000);
    }

    @Test
    void survivesAnExceptionWhoseMethodsThrow() {
        Exception hostile = new Exception() {
            @Override
            public String getMessage() {
                throw new IllegalStateException("no message");
            }

            @Override
            public StackTraceElement[] getStackTrace() {
                return null;
            }

            @Override
            public synchronized Throwable getCause() {
                throw new Error();
            }
        };

        assertThat(stackOf(hostile)).endsWith("[unreadable message: java.lang.IllegalStateException: no message]");
    }
}
