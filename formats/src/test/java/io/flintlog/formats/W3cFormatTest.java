package io.flintlog.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URLDecoder;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class W3cFormatTest extends AccessLogConformance {
    @Override
    String format() {
        return "w3c";
    }

    @Override
    String goaccessFormat() {
        return "W3C";
    }

    @Override
    List<ReadEvent> parse(String output) {
        List<String> columns = ElfFormatTest.columnsOf(output);
        return output.lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> {
                    List<String> values = List.of(line.split(" ", -1));
                    assertThat(values).hasSameSizeAs(columns).allMatch(value -> value.matches("[!-~]+"));
                    ReadEvent event = new ReadEvent();
                    event.time = Instant.parse(
                            values.get(columns.indexOf("date")) + "T" + values.get(columns.indexOf("time")) + "Z");
                    String stem = values.get(columns.indexOf("cs-uri-stem"));
                    event.message = stem.equals("-") ? "" : URLDecoder.decode(stem, UTF_8);
                    return event;
                })
                .toList();
    }

    @Test
    void goaccessReadsTheBrowserAndTheTimeTaken() throws Exception {
        JsonNode report = goaccess(log -> request(log).fire());

        assertThat(report.at("/browsers/data/0/data").asText()).isEqualTo("Firefox");
        assertThat(report.at("/requests/data/0/avgts").asInt())
                .as("microseconds")
                .isEqualTo(12_000);
    }
}
