package io.flintlog.log4j;

import static io.flintlog.testsupport.Web.SPAN_ID;
import static io.flintlog.testsupport.Web.TRACE_ID;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.log4j.Log4j.Route;
import io.flintlog.recorder.RecordingReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.MarkerManager;
import org.apache.logging.log4j.ThreadContext;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.filter.AbstractFilter;
import org.apache.logging.log4j.message.MapMessage;
import org.apache.logging.log4j.message.ObjectMessage;
import org.apache.logging.log4j.message.ParameterizedMessage;
import org.apache.logging.log4j.message.StringMapMessage;
import org.apache.logging.log4j.message.StructuredDataMessage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EventsTest {
    @TempDir
    Path folder;

    private Log4j log4j;

    private void start(Route route, String... settings) throws IOException {
        log4j = new Log4j(folder, route);
        log4j.configure(
                Stream.concat(Stream.of(log4j.toFile()), Stream.of(settings)).toArray(String[]::new));
    }

    @AfterEach
    void stop() {
        log4j.close();
        ThreadContext.clearAll();
    }

    @ParameterizedTest
    @EnumSource
    void relaysTheWholeEventAsItWasAtTheCall(Route route) throws Exception {
        start(route, "recorder.dir=" + folder.resolve("flight"), "recorder.size=1MB");
        CompletableFuture<Void> changed = new CompletableFuture<>();
        FlintlogAppender appender = log4j.context.getConfiguration().getAppender("F");
        appender.addFilter(new AbstractFilter() {
            @Override
            public Result filter(LogEvent event) {
                if (route != Route.DIRECT) {
                    changed.join();
                }
                return Result.NEUTRAL;
            }
        });
        ThreadContext.putAll(Map.of("user", "zoë", "trace_id", TRACE_ID, "span_id", SPAN_ID));
        ThreadContext.push("checkout");
        StringBuilder state = new StringBuilder("open");

        log4j.log()
                .warn(
                        MarkerManager.getMarker("AUDIT").setParents(MarkerManager.getMarker("MONEY")),
                        "Charge {} is {}",
                        7,
                        state,
                        new IllegalStateException("declined", new IOException("timeout")));
        Instant after = Instant.now();
        state.setLength(0);
        ThreadContext.clearAll();
        log4j.log().debug("Next {}", 8);
        changed.complete(null);

        List<JsonNode> events = log4j.events();
        JsonNode event = events.get(0);
        assertThat(Instant.parse(event.get("timestamp").asText())).isBetween(after.minusSeconds(300), after);
        assertThat(Stream.of("/level", "/component", "/message", "/user", "/ndc/0", "/trace_id", "/span_id"))
                .map(path -> event.at(path).asText())
                .containsExactly("WARN", "shop.Orders", "Charge 7 is open", "zoë", "checkout", TRACE_ID, SPAN_ID);
        assertThat(event.get("markers")).map(JsonNode::asText).containsExactly("AUDIT", "MONEY");
        assertThat(event.get("caller").toString()).contains("EventsTest.java");
        assertThat(event.at("/error/stack").asText()).contains("Caused by: java.io.IOException: timeout");
        assertThat(events.get(1).fieldNames())
                .toIterable()
                .doesNotContain("user", "ndc", "trace_id", "markers", "error");
        String thread =
                Thread.currentThread().getName() + " " + Thread.currentThread().getId();
        assertThat(recorded()).containsExactly("Charge {} is {} on " + thread, "Next {} on " + thread);
    }

    private List<String> recorded() throws IOException {
        List<String> recorded = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder.resolve("flight"));
                RecordingReader reader = RecordingReader.open(
                        files.filter(file -> file.toString().endsWith(".flight"))
                                .findFirst()
                                .orElseThrow())) {
            reader.readAvailable(
                    event -> recorded.add(event.template() + " on " + event.threadName() + " " + event.threadId()));
        }
        return recorded;
    }

    @ParameterizedTest
    @EnumSource
    void mapAndStructuredMessagesBecomeFields(Route route) throws Exception {
        start(route, "redact.keys=password");
        StringMapMessage plain = new StringMapMessage().with("a", "1").with("b", "x {} y");

        log4j.log().info(plain);
        log4j.log().info(new StringMapMessage().with("user", "ann").with("password", "hunter2"));
        log4j.log().info(new MapMessage<>(Map.of("message", "Paid", "items", List.of(1, 2))));
        log4j.log().info(new StructuredDataMessage("transfer@1", "Sent", "audit").with("to", "bob"));
        log4j.log().info(new ObjectMessage(List.of("x")));
        log4j.log().printf(Level.INFO, "%03d {}", 7);

        List<JsonNode> events = log4j.events();
        assertThat(events)
                .map(event -> event.get("message").asText())
                .containsExactly(
                        plain.getFormattedMessage(),
                        "password=[REDACTED] user=\"ann\"",
                        "Paid",
                        "Sent",
                        "[x]",
                        "007 {}");
        assertThat(events.get(0).get("b").asText()).isEqualTo("x {} y");
        assertThat(events.get(1).toString()).doesNotContain("hunter2");
        assertThat(events.get(2).get("items")).map(JsonNode::intValue).containsExactly(1, 2);
        assertThat(Stream.of("sd_id", "sd_type", "to"))
                .map(name -> events.get(3).path(name).asText())
                .containsExactly("transfer@1", "audit", "bob");
    }

    @Test
    void everyLevelArrivesAndAnOwnLevelKeepsItsName() throws Exception {
        start(Route.DIRECT);

        Stream.of(Level.TRACE, Level.DEBUG, Level.forName("DIAG", 450), Level.INFO, Level.forName("NOTICE", 350))
                .forEach(level -> log4j.log().log(level, "m"));
        Stream.of(Level.WARN, Level.ERROR, Level.FATAL).forEach(level -> log4j.log().log(level, "m"));

        assertThat(log4j.events())
                .map(event ->
                        event.get("level").asText() + event.path("level_name").asText())
                .containsExactly("TRACE", "DEBUG", "VERBOSEDIAG", "INFO", "INFONOTICE", "WARN", "ERROR", "FATAL");
    }

    @Test
    void everyMessageEqualsLog4jsOwnThoughEventsAreReused() throws Exception {
        start(Route.ALL_ASYNC);
        Random random = new Random(13);
        List<String> pieces = List.of("{}", "{}", "\\", "{", "}", "a", " ", "é\n", "${x}");
        List<String> expected = new ArrayList<>();

        while (expected.size() < 2000) {
            List<String> texts = Stream.generate(() -> random.ints(random.nextInt(7), 0, pieces.size())
                            .mapToObj(pieces::get)
                            .collect(Collectors.joining()))
                    .limit(7)
                    .toList();
            // Log4j throws at a backslash near the end, and warns of arguments that do not match the placeholders.
            String template = texts.get(0).contains("\\") ? texts.get(0) + " end" : texts.get(0);
            Object[] arguments = texts.subList(1, 1 + placeholdersIn(template)).toArray();
            log4j.log().info(template, arguments);
            expected.add(new ParameterizedMessage(template, arguments).getFormattedMessage());
        }

        assertThat(log4j.messages()).isEqualTo(expected);
    }

    private static int placeholdersIn(String template) {
        return template.replaceAll("\\\\.", "_").split("\\{}", -1).length - 1;
    }

    @Test
    void aValueThatThrowsCostsNoEvent() throws Exception {
        start(Route.DIRECT);

        log4j.log().error(new StringMapMessage().with("order", new Object() {
                    @Override
                    public String toString() {
                        throw new IllegalStateException("broken");
                    }
                }));

        assertThat(log4j.messages()).singleElement().asString().contains("IllegalStateException");
    }
}
