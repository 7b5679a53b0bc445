package io.flintlog.scenarios;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.flintlog.ConfigException;
import io.flintlog.Engine;
import io.flintlog.Level;
import io.flintlog.Log;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which events go to which sink. */
class RoutingTest {
    @TempDir
    Path folder;

    private static List<String> messagesIn(String lines) {
        return StrictJson.parseLines(lines).stream()
                .map(event -> event.get("message").asText())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "error | ERROR",
                "Debug .. INFO | DEBUG VERBOSE INFO",
                "trace, fatal..critical | TRACE FATAL CRITICAL"
            })
    void aSinkTakesExactLevelsAndRanges(String only, String expected) {
        try (Recording recording = new Recording("level=all", "sink.out.only=" + only)) {
            for (Level level : Level.values()) {
                recording.log().at(level, level.name()).fire();
            }

            assertThat(recording.messages()).containsExactly(expected.split(" ", -1));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"loud", "error..info", "off", "info.."})
    void aBadRangeIsNamed(String only) {
        assertThatThrownBy(() -> new Recording("sink.out.only=" + only))
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll("sink.out.only", only, "debug..info");
    }

    @Test
    void anInnerClassTakesTheLevelOfItsOuterOne() {
        try (Recording recording = new Recording("level.shop.Cart=debug", "level.shop.Cart$Line=error")) {
            for (String component : List.of("shop.Cart$Total", "shop.Cart$Line$1", "shop.Carts")) {
                recording.engine().logger(component).debug(component).fire();
            }

            assertThat(recording.messages()).containsExactly("shop.Cart$Total");
        }
    }

    @Test
    void anExclusiveComponentGoesToOneSinkWhichTakesNoOther() {
        ByteArrayOutputStream audit = new ByteArrayOutputStream();
        ByteArrayOutputStream rest = new ByteArrayOutputStream();
        try (Engine engine = Recording.patient("sink.audit.exclusive=audit, shop.pay")
                .sink("rest", rest)
                .sink("audit", audit)
                .build()) {
            for (String component : List.of("audit.login", "shop", "shop.pay", "auditor")) {
                engine.logger(component).info(component).fire();
            }
        }

        assertThat(messagesIn(audit.toString(UTF_8))).containsExactly("audit.login", "shop.pay");
        assertThat(messagesIn(rest.toString(UTF_8))).containsExactly("shop", "auditor");
    }

    static final class AuditAndOther {
        public static void main(String[] args) {
            Log.logger("audit").info("audited").fire();
            Log.logger("shop").info("other").fire();
        }
    }

    @ParameterizedTest
    @CsvSource({"file, other", "no-such-type, audited other"})
    void whatAnExclusiveSinkDoesNotWriteGoesToTheConsole(String type, String onConsole) throws Exception {
        Program.Result result = Program.java(
                        folder,
                        AuditAndOther.class,
                        "-Dflintlog.sink.audit.type=" + type,
                        "-Dflintlog.sink.audit.exclusive=audit")
                .patient()
                .finish();

        assertThat(messagesIn(result.output())).containsExactly(onConsole.split(" ", -1));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sink.audit.into=broken sink.broken.type=no-such-type",
                "sink.audit.into=typo sink.console.enabled=false"
            })
    void aGuestWithNoHostGivesUpItsComponents(String keys) throws Exception {
        Files.writeString(
                folder.resolve("flintlog.properties"), "sink.audit.exclusive=audit\n" + keys.replace(' ', '\n'));

        Program.Result result =
                Program.java(folder, AuditAndOther.class).patient().finish();

        assertThat(messagesIn(result.output())).containsExactly("audited", "other");
        assertThat(result.err()).isNotEmpty();
    }

    @Test
    void aSinkIsNotChargedForTheQueuesLossesAtLevelsThatItNeverTakes() {
        Semaphore gate = new Semaphore(0);
        try (Engine engine = Recording.patient("queue.capacity=4", "queue.overflow=drop-newest", "sink.info.only=info")
                .filter(event -> {
                    gate.acquireUninterruptibly();
                    return true;
                })
                .sink("info", new ByteArrayOutputStream())
                .sink("all", new ByteArrayOutputStream())
                .build()) {
            for (int i = 0; i < 2000; i++) {
                engine.logger(null).error("flood").fire();
            }
            gate.release(2000);

            assertThat(engine.stats().sinks().get("all").dropped()).isPositive();
            assertThat(engine.stats().sinks().get("info").dropped()).isZero();
        }
    }

    @Test
    void aSinkThatWritesIntoAnotherKeepsTheOrderOfEvents() {
        try (StandardError err = new StandardError();
                Recording recording = new Recording(
                        "sink.out.level=info,quiet=off",
                        "sink.audit.into=out",
                        "sink.audit.format=logfmt",
                        "sink.audit.level=off,audit=info,quiet=info")) {
            for (String component : List.of("shop", "audit", "quiet", "shop")) {
                recording.engine().logger(component).info("x").fire();
            }

            assertThat(recording.text().lines().map(line -> line.replaceAll(".*(component\\W+\\w+).*", "$1")))
                    .containsExactly(
                            "component\":\"shop",
                            "component=audit",
                            "component\":\"audit",
                            "component=quiet",
                            "component\":\"shop");
            assertThat(recording.engine().stats().sinks()).containsOnlyKeys("out");
            assertThat(err.text()).isEmpty();
        }
    }

    @Test
    void intoMustNameASink() {
        assertThatThrownBy(() -> new Recording("sink.audit.into=nowhere"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll("sink.audit.into", "nowhere");
    }

    @Test
    void aReloadMovesAComponentAndChangesTheConstantFields() throws Exception {
        Path config = Files.writeString(folder.resolve("flintlog.properties"), "fields.round = 1\n");
        try (Recording recording = new Recording("config=" + config, "reload.interval=20ms")) {
            recording.engine().logger("audit").info("before").fire();
            Files.writeString(config, """
                    fields.round = 2
                    level.probe = debug
                    sink.file.exclusive = audit
                    sink.file.path = %s
                    """.formatted(folder.resolve("audit.log")));
            await().until(() -> recording.engine().logger("probe").isEnabled(Level.DEBUG));
            recording.engine().logger("audit").info("moved").fire();
            recording.log().info("after").fire();

            assertThat(recording.events())
                    .extracting(event ->
                            event.get("message").asText() + event.get("round").asText())
                    .containsExactly("before1", "after2");
            assertThat(messagesIn(Files.readString(folder.resolve("audit.log"))))
                    .containsExactly("moved");
        }
    }
}
