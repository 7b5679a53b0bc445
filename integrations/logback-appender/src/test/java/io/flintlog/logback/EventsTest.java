package io.flintlog.logback;

import static io.flintlog.logback.Logback.ASYNC;
import static io.flintlog.logback.Logback.DIRECT;
import static io.flintlog.logback.Logback.appender;
import static io.flintlog.testsupport.Web.SPAN_ID;
import static io.flintlog.testsupport.Web.TRACE_ID;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.spi.LoggingEventVO;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.read.ListAppender;
import ch.qos.logback.core.spi.FilterReply;
import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.recorder.RecordingReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Marker;
import org.slf4j.helpers.BasicMarkerFactory;

class EventsTest {
    @TempDir
    Path folder;

    private Logback logback;

    @BeforeEach
    void make() {
        logback = new Logback(folder);
    }

    @AfterEach
    void stop() {
        logback.close();
    }

    private ListAppender<ILoggingEvent> logbacksOwnEvents() {
        ListAppender<ILoggingEvent> own = new ListAppender<>();
        own.start();
        logback.log().addAppender(own);
        return own;
    }

    @ParameterizedTest
    @ValueSource(strings = {DIRECT, ASYNC})
    @SuppressWarnings("deprecation") // applications still nest their markers
    void relaysTheWholeEvent(String route) throws Exception {
        logback.configure(appender("F", logback.toFile()), route);
        ListAppender<ILoggingEvent> own = logbacksOwnEvents();
        Marker audit = new BasicMarkerFactory().getMarker("AUDIT");
        audit.add(new BasicMarkerFactory().getMarker("MONEY"));
        Map.of("user", "zoë", "trace_id", TRACE_ID, "span_id", SPAN_ID).forEach(logback.context.getMDCAdapter()::put);

        logback.log()
                .atWarn()
                .addMarker(audit)
                .addKeyValue("amount", 19.9)
                .addKeyValue("card", Map.of("kind", "debit"))
                .setCause(new IllegalStateException("declined", new IOException("timeout")))
                .log("Charge {} of {} failed", 7, new int[] {1, 2});

        JsonNode event = logback.events().get(0);
        assertThat(Instant.parse(event.get("timestamp").asText()))
                .isEqualTo(own.list.get(0).getInstant().truncatedTo(ChronoUnit.MICROS));
        assertThat(Stream.of("level", "component", "message", "thread", "user", "trace_id", "span_id"))
                .map(name -> event.path(name).asText())
                .containsExactly(
                        "WARN",
                        "shop.Orders",
                        "Charge 7 of [1, 2] failed",
                        Thread.currentThread().getName(),
                        "zoë",
                        TRACE_ID,
                        SPAN_ID);
        assertThat(event.get("amount").doubleValue()).isEqualTo(19.9);
        assertThat(event.at("/card/kind").asText()).isEqualTo("debit");
        assertThat(event.get("markers")).map(JsonNode::asText).containsExactly("AUDIT", "MONEY");
        assertThat(event.get("caller").toString()).contains("EventsTest.java");
        assertThat(event.at("/error/stack").asText()).contains("Caused by: java.io.IOException: timeout");
    }

    @Test
    void behindTheAsyncAppenderTheValuesAreThoseOfTheCall() throws Exception {
        logback.configure(appender("F", logback.toFile()), ASYNC);
        CompletableFuture<Void> changed = new CompletableFuture<>();
        ((AsyncAppender) logback.context.getLogger("ROOT").getAppender("A"))
                .getAppender("F")
                .addFilter(new Filter<>() {
                    @Override
                    public FilterReply decide(ILoggingEvent event) {
                        changed.join();
                        return FilterReply.NEUTRAL;
                    }
                });
        StringBuilder state = new StringBuilder("before");
        logback.context.getMDCAdapter().put("traceId", TRACE_ID);

        logback.log().info("state {}", state);
        state.replace(0, 6, "after");
        logback.context.getMDCAdapter().clear();
        changed.complete(null);

        JsonNode event = logback.events().get(0);
        assertThat(event.get("message").asText()).isEqualTo("state before");
        assertThat(event.get("trace_id").asText()).isEqualTo(TRACE_ID);
    }

    @Test
    void logbacksLevelsDecide() throws Exception {
        logback.configure(appender("F", logback.toFile()), DIRECT, "<logger name='quiet' level='error'/>");

        Stream.of(org.slf4j.event.Level.values()).forEach(level -> {
            logback.log().atLevel(level).log("m");
            logback.context.getLogger("quiet").atLevel(level).log("m");
        });

        assertThat(logback.events())
                .map(event -> event.get("level").asText())
                .containsExactly("ERROR", "ERROR", "WARN", "INFO", "DEBUG", "TRACE");
    }

    @Test
    void theRecorderKeepsTemplatesAndWhatALevelHidesFromTheSinks() throws Exception {
        Path flight = folder.resolve("flight");
        logback.configure(appender("F", logback.toFile(), "level=info", "recorder.dir=" + flight), DIRECT);

        logback.log().debug("Looking for {} in {}", "it", List.of(1, 2));
        logback.log().info("Found");

        assertThat(logback.messages()).containsExactly("Found");
        List<String> recorded = new ArrayList<>();
        try (Stream<Path> files = Files.list(flight);
                RecordingReader reader = RecordingReader.open(
                        files.filter(file -> file.toString().endsWith(".flight"))
                                .findFirst()
                                .orElseThrow())) {
            reader.readAvailable(event -> recorded.add(event.template() + "|" + event.message()));
        }
        assertThat(recorded).containsExactly("Looking for {} in {}|Looking for it in [1, 2]", "Found|Found");
    }

    @Test
    void everyMessageEqualsLogbacksOwn() throws Exception {
        logback.configure(appender("F", logback.toFile()), DIRECT);
        ListAppender<ILoggingEvent> own = logbacksOwnEvents();
        Random random = new Random(13);
        List<String> pieces = List.of("{}", "{}", "\\", "{", "}", "a", " ", "é\n", "${x}");

        for (int i = 0; i < 3000; i++) {
            List<String> texts = Stream.generate(() -> random.ints(random.nextInt(7), 0, pieces.size())
                            .mapToObj(pieces::get)
                            .collect(Collectors.joining()))
                    .limit(1 + random.nextInt(4))
                    .toList();
            logback.log().info(texts.get(0), texts.subList(1, texts.size()).toArray());
        }
        logback.log().info(null);

        assertThat(logback.messages())
                .isEqualTo(own.list.stream()
                        .map(event -> String.valueOf(event.getFormattedMessage()))
                        .toList());
    }

    @Test
    void theCallerComesFromWarnUpUnlessItIsAskedFor() throws Exception {
        for (String setting :
                List.of("location=warn", "location=info", "<includeCallerData>true</includeCallerData>")) {
            logback.configure(appender("F", logback.toFile(), setting), DIRECT);
            logback.log().info("m");
        }

        assertThat(logback.events()).map(event -> event.has("caller")).containsExactly(false, true, true);
    }

    @Test
    void anEventFromAnotherProcessKeepsItsTimeThreadAndException() throws Exception {
        logback.configure(appender("F", logback.toFile()), DIRECT);
        Exception failure = new IllegalStateException("two\nlines", new IOException("timeout"));
        LoggingEvent sent = new LoggingEvent("", logback.log(), Level.ERROR, "m {}", failure, new Object[] {1});
        sent.setTimeStamp(1_700_000_000_123L);
        sent.setThreadName("remote");

        logback.log().callAppenders(LoggingEventVO.build(sent));

        JsonNode event = logback.events().get(0);
        assertThat(event.get("timestamp").asText()).isEqualTo("2023-11-14T22:13:20.123000Z");
        assertThat(event.get("thread").asText()).isEqualTo("remote");
        assertThat(event.at("/error/stack").asText())
                .startsWith("java.lang.IllegalStateException: two\nlines\n\tat io.flintlog.logback.EventsTest")
                .contains("Caused by: java.io.IOException: timeout");
    }
}
