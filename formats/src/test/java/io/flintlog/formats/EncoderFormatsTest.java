package io.flintlog.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Level;
import io.flintlog.Log;
import io.flintlog.Scope;
import io.flintlog.internal.caller.OpenEvent;
import io.flintlog.internal.config.Configuration;
import io.flintlog.internal.config.ServiceIdentity;
import io.flintlog.internal.config.Setting;
import io.flintlog.internal.event.CapturedMarker;
import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.FieldList;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Failure;
import io.flintlog.spi.Fields;
import io.flintlog.spi.Fields.Kind;
import io.flintlog.spi.Format;
import io.flintlog.spi.FormatContext;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Service;
import io.flintlog.spi.Settings;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import io.flintlog.testsupport.StrictJson;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the imitations do where their originals fail. The module {@code tests/encoders} has the comparisons. */
class EncoderFormatsTest {
    static List<String> formats() {
        return List.of(
                "logstash-encoder",
                "logback-json",
                "logback-contrib-json",
                "log4j-ecs",
                "boot-ecs",
                "boot-gelf",
                "boot-logstash");
    }

    private static Recording recording(String format, String... settings) {
        List<String> all = new ArrayList<>(List.of("format=" + format, "level=trace"));
        all.addAll(List.of(settings));
        if (format.equals("logback-contrib-json")) {
            all.add("sink.out.kvp=true");
        }
        return new Recording(all.toArray(String[]::new));
    }

    @ParameterizedTest
    @MethodSource("formats")
    void clashingAndHostileKeysGiveValidJsonThatKeepsEveryValue(String format) {
        List<String> keys = new ArrayList<>(Hostile.TEXTS);
        keys.addAll(List.of(("message message_2 fields.message level _level_name log log.level service.name error id "
                        + "error.type tags stack_trace app fields.app a a.b a.b.c a. . .a a..b " + "x.".repeat(60))
                .split(" ", -1)));
        Random random = new Random(13);
        List<Integer> counts = new ArrayList<>();
        try (Recording recording = recording(format, "sink.out.members={\"app\":1,\"tags\":2,\"a.b\":3,\"a\":4}")) {
            for (int i = 0; i < 60; i++) {
                Collections.shuffle(keys, random);
                Map<String, String> mdc = new HashMap<>();
                keys.subList(0, 20).forEach(key -> mdc.put(key, "kept" + mdc.size()));
                OpenEvent event = (OpenEvent) recording.log().at(Level.values()[i % 8], Hostile.random(random));
                // In Log4j, a key-value replaces the MDC's value.
                List<String> pairs = keys.subList(format.equals("log4j-ecs") ? 20 : 10, 40);
                pairs.forEach(key -> event.addField(key, "kept-" + pairs.indexOf(key)));
                event.addMarkers(i % 2 == 0 ? List.of() : List.of(new CapturedMarker("M", List.of())));
                event.relayedContext(mdc)
                        .with("nan", Double.NaN)
                        .cause(i % 3 == 0 ? new IllegalStateException(Hostile.random(random)) : null)
                        .fire();
                counts.add(mdc.size() + pairs.size());
            }

            assertThat(recording.events())
                    .map(event -> (int) Pattern.compile("\"kept-?\\d+\"")
                            .matcher(event.toString())
                            .results()
                            .map(MatchResult::group)
                            .distinct()
                            .count())
                    .isEqualTo(counts);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"logstash-encoder", "boot-ecs"})
    @Tag("slow")
    void namesStayUniqueAfterMoreKeysThanTheCachesHold(String format) {
        try (Recording recording = recording(format, "sink.out.members={\"app\":1}")) {
            for (int i = 0; i < 5000; i++) {
                try (Scope unused = Log.context("same", "mdc")) {
                    recording
                            .log()
                            .info("m")
                            .with("same", 1)
                            .with("app", 2)
                            .with("k" + i, 3)
                            .fire();
                }
            }

            assertThat(recording.events())
                    .hasSize(5000)
                    .allMatch(event -> event.has("same_2") && event.has("fields.app"));
        }
    }

    @ParameterizedTest
    @MethodSource("formats")
    void anEventFromAFileKeepsItsFieldsIdsAndStackTrace(String format) {
        Format imitation = new StandardFormats().create(format, contextOf(new Configuration(false)));
        ByteOutput out = new ByteOutput();

        imitation.encode(new StoredEvent(), out);

        assertThat(StrictJson.parse(out.toString()).toString())
                .contains("Paid 7", "\"ann\"", Conformance.TRACE_ID, "java.io.IOException", "disk", "Cart.java");
    }

    private static FormatContext contextOf(Configuration configuration) {
        record Context(Service service, Settings settings, boolean isTerminal) implements FormatContext {}
        return new Context(new ServiceIdentity(configuration.settings("")), configuration.settings("sink.out."), false);
    }

    @ParameterizedTest
    @MethodSource("formats")
    void secretsAreRedacted(String format) {
        try (Recording recording = recording(format, "redact.keys=pin", "redact.patterns=hunter\\d");
                Scope unused = Log.context("pin", "secret1")) {
            recording
                    .log()
                    .info("Got {} and {}", "hunter2", "more")
                    .with("card", Map.of("pin", "secret2"))
                    .cause(new IllegalStateException("hunter3"))
                    .fire();

            assertThat(recording.only().toString()).contains("and more").doesNotContain("secret1", "secret2", "hunter");
        }
    }

    @ParameterizedTest
    @CsvSource({"logstash-encoder,[cut", "logback-json,cutFramesCount", "log4j-ecs,[cut"})
    void framesThatTheLimitsCutAreMarked(String format, String mark) {
        try (Recording recording = recording(format, "limit.event=2KB")) {
            recording.log().error("m").cause(new IllegalStateException()).fire();

            assertThat(recording.only().toString()).contains(mark);
        }
    }

    @Test
    void partsThatNameTheSameWrapperShareIt() {
        try (Recording recording = recording("logstash-encoder", "sink.out.mdc.field=ctx", "sink.out.kvp.field=ctx")) {
            recording.log().info("m").with("order", 7).fire();
            try (Scope unused = Log.context("user", "ann")) {
                recording.log().info("m").with("order", 8).fire();
            }

            assertThat(recording.events())
                    .map(event -> event.get("ctx").toString())
                    .containsExactly("{\"order\":7}", "{\"user\":\"ann\",\"order\":8}");
        }
    }

    @Test
    void onTheImplicitStartABadValueIsReportedAndTheRestHolds() {
        Configuration lenient = new Configuration(true);
        lenient.putAll(List.of(
                new Setting("sink.out.members", "{app}", "test"),
                new Setting("sink.out.rename", "level=message", "test")));
        ByteOutput out = new ByteOutput();
        try (StandardError stderr = new StandardError()) {
            new StandardFormats().create("logstash-encoder", contextOf(lenient)).encode(new StoredEvent(), out);

            assertThat(stderr.text()).contains("not a JSON object", "two members would be named \"message\"");
        }
        assertThat(out.toString()).contains("\"message\":\"Paid 7\"", "\"message_2\":\"ERROR\"");
    }

    @Test
    void askingForTheCallerTurnsLocationOn() {
        try (Recording recording = recording("logstash-encoder", "sink.out.caller=true")) {
            recording.log().info("m").fire();

            assertThat(recording.only().path("caller_file_name").asText()).isEqualTo("EncoderFormatsTest.java");
        }
    }

    @Test
    void bootTakesTheEnginesServiceUnlessItIsTurnedOff() {
        try (Recording recording =
                recording("boot-ecs", "service.name=shop", "service.version=1", "sink.out.service.version=-")) {
            recording.log().info("m").fire();

            assertThat(recording.only().get("service")).hasToString("{\"name\":\"shop\"}");
        }
    }

    private static final class StoredEvent implements LogEvent, Failure {
        @Override
        public long epochNanos() {
            return 0;
        }

        @Override
        public long seq() {
            return 1;
        }

        @Override
        public Level level() {
            return Level.CRITICAL;
        }

        @Override
        public @Nullable String component() {
            return null;
        }

        @Override
        public String message() {
            return "Paid 7";
        }

        @Override
        public String template() {
            return "Paid {}";
        }

        @Override
        public String threadName() {
            return "main";
        }

        @Override
        public long threadId() {
            return 1;
        }

        @Override
        public @Nullable StackTraceElement caller() {
            return null;
        }

        @Override
        public String traceId() {
            return Conformance.TRACE_ID;
        }

        @Override
        public @Nullable String spanId() {
            return null;
        }

        @Override
        public Failure error() {
            return this;
        }

        @Override
        public Fields fields() {
            FieldList fields = new FieldList(Kind.MAP);
            fields.put(Field.of("user", "ann"));
            return fields;
        }

        @Override
        public String type() {
            return "java.lang.Error";
        }

        @Override
        public String stack() {
            return "java.lang.Error: Paid 7\n\tat shop.Cart.pay(Cart.java:12)\nCaused by: java.io.IOException: disk";
        }
    }
}
