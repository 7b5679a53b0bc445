package io.flintlog.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.ConfigException;
import io.flintlog.Engine;
import io.flintlog.Log;
import io.flintlog.Scope;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** References in values, constant fields, charsets and Micrometer's ids. */
class ConfiguredValuesTest {
    @TempDir
    Path folder;

    static final class Greeting {
        public static void main(String[] args) {
            Log.logger("db").debug("café ${HOME}").fire();
        }
    }

    @Test
    void aFileTakesValuesFromTheEnvironmentAndAnEventsTextNeverDoes() throws Exception {
        Files.writeString(folder.resolve("flintlog.properties"), """
                level = ${LEVELS:-warn}
                fields.podName = ${POD}-${zone:-a}
                sink.file.path = ${LOG_DIR}/${service.name}.log
                service.name = shop
                """);

        Program.Result result = Program.java(folder, Greeting.class)
                .patient()
                .env("LEVELS", "error,db=debug")
                .env("POD", "web-${HOME}")
                .env("LOG_DIR", "out")
                .finish();

        JsonNode event = StrictJson.parseLines(Files.readString(folder.resolve("out/shop.log")))
                .get(0);
        assertThat(event.get("message").asText()).isEqualTo("café ${HOME}");
        assertThat(event.get("podName").asText()).isEqualTo("web-${HOME}-a");
        assertThat(result.err()).isEmpty();
    }

    @Test
    void anUnknownNameStaysWithOneWarning() {
        try (StandardError err = new StandardError();
                Recording recording = new Recording("fields.region=${NO_SUCH_REGION}")) {
            recording.log().info("a").fire();

            assertThat(recording.only().get("region").asText()).isEqualTo("${NO_SUCH_REGION}");
            assertThat(err.lines()).singleElement().asString().contains("fields.region", "${NO_SUCH_REGION}");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"queue.stall", "level", "sink.other.type", "filters"})
    void anErrorDoesNotShowWhatASecretPutIntoAValue(String key) {
        assertThatThrownBy(() -> new Recording("api.token=s3cr3t-in-a-value", key + "=${api.token}"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(key)
                .hasMessageNotContaining("s3cr3t-in-a-value");
    }

    @Test
    void constantFieldsAreOnEveryEventAndGiveWayToItsOwn() {
        try (Recording recording =
                new Recording("fields.env=prod", "fields.dataCenter=ams", "redact.keys=dataCenter")) {
            recording.log().info("plain").fire();
            recording.log().info("own").with("env", "test").fire();

            assertThat(recording.events())
                    .extracting(event -> event.get("env").asText())
                    .containsExactly("prod", "test");
            assertThat(recording.events().get(0).get("dataCenter").asText()).isEqualTo("[REDACTED]");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"windows-1252", "UTF-16LE", "UTF-16", "IBM037"})
    void textIsWrittenInTheSinksCharset(String charset) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Engine engine = Recording.patient("format=pretty", "sink.out.time=false", "sink.out.charset=" + charset)
                .sink("out", bytes)
                .build()) {
            engine.logger(null).info("plain").fire();
            engine.logger(null).info("café").fire();
        }

        assertThat(bytes.toString(Charset.forName(charset)).lines())
                .satisfiesExactly(
                        line -> assertThat(line).endsWith("plain"),
                        line -> assertThat(line).startsWith("INFO").endsWith("café"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pretty", "json"})
    void textFollowsTheConsolesCharsetAndJsonStaysUtf8(String format) throws Exception {
        try (Program program = Program.java(
                        folder,
                        Greeting.class,
                        "-Dstdout.encoding=ISO-8859-1",
                        "-Dflintlog.level=debug",
                        "-Dflintlog.format=" + format)
                .patient()
                .pipedOutput()
                .start()) {
            byte[] out = program.process().getInputStream().readAllBytes();

            assertThat(new String(out, format.equals("json") ? StandardCharsets.UTF_8 : StandardCharsets.ISO_8859_1))
                    .contains("café");
        }
    }

    @Test
    void micrometersIdsBecomeTraceIdsAndStayFields() {
        try (Recording recording = new Recording()) {
            try (Scope trace = Log.context("traceId", "463AC35C9F6413AD");
                    Scope span = Log.context("spanId", "a2fb4a1d1a96d312")) {
                recording.log().info("traced").fire();
            }
            try (Scope trace = Log.context("traceId", "request-7")) {
                recording.log().info("not an id").fire();
            }

            JsonNode traced = recording.events().get(0);
            assertThat(traced.get("trace_id").asText()).isEqualTo("0000000000000000463ac35c9f6413ad");
            assertThat(traced.get("span_id").asText()).isEqualTo("a2fb4a1d1a96d312");
            assertThat(traced.get("traceId").asText()).isEqualTo("463AC35C9F6413AD");
            assertThat(recording.events().get(1).has("trace_id")).isFalse();
        }
    }
}
