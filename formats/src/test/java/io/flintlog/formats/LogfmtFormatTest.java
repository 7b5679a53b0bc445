package io.flintlog.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Requires;
import io.flintlog.testsupport.StrictJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogfmtFormatTest extends Conformance {
    private static final String DEBIAN_GO_PATH = "/usr/share/gocode";

    @TempDir
    static Path build;

    @Override
    String format() {
        return "logfmt";
    }

    @Override
    List<ReadEvent> parse(String output) throws Exception {
        String records = Program.command(build, reader())
                .input(output.getBytes(UTF_8))
                .finish()
                .output();
        return Stream.of(records.split("\n"))
                .map(StrictJson::parse)
                .map(LogfmtFormatTest::event)
                .toList();
    }

    private static String reader() throws Exception {
        Path reader = build.resolve("readlogfmt");
        if (!Files.exists(reader)) {
            String go = Requires.program("go", "golang-go");
            Requires.that(
                    Files.exists(Path.of(DEBIAN_GO_PATH, "src/github.com/go-logfmt/logfmt")),
                    "the Debian package golang-github-go-logfmt-logfmt-dev");
            Path source =
                    Path.of(LogfmtFormatTest.class.getResource("/readlogfmt.go").toURI());
            Program.command(build, go, "build", "-o", reader.toString(), source.toString())
                    .env("GO111MODULE", "off")
                    .env("GOPATH", DEBIAN_GO_PATH)
                    .env("GOCACHE", build.resolve("cache").toString())
                    .finish()
                    .output();
        }
        return reader.toString();
    }

    private static ReadEvent event(JsonNode pairs) {
        ReadEvent event = new ReadEvent();
        pairs.forEach(pair -> event.field(pair.get(0).asText(), pair.get(1).asText()));
        event.time = Instant.parse(event.fields.remove("time"));
        event.level = event.fields.remove("level");
        event.component = event.fields.remove("component");
        event.message = event.fields.remove("msg");
        event.thread = event.fields.remove("thread");
        event.caller = event.fields.remove("caller");
        event.traceId = event.fields.remove("trace_id");
        event.spanId = event.fields.remove("span_id");
        event.stack = event.fields.remove("error.stack");
        event.fields.keySet().removeAll(Set.of("seq", "error.type", "error.message"));
        return event;
    }

    @Test
    void tellsNullFromItsNameAndLeavesABackslashBare() {
        assertThat(write(log -> log.info("m")
                        .with("a", null)
                        .with("b", "null")
                        .with("c", "")
                        .with("d", "x\\y")
                        .fire()))
                .endsWith(" a=null b=\"null\" c= d=x\\y\n");
    }
}
