package io.flintlog.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;

class ApacheFormatTest extends ClfFormatTest {
    @Override
    String format() {
        return "apache";
    }

    @Override
    String goaccessFormat() {
        return "COMBINED";
    }

    @Override
    String grammar() {
        return super.grammar() + " " + QUOTED + " " + QUOTED;
    }

    @Test
    void goaccessReadsTheReferrerTheBrowserAndTheSize() throws Exception {
        JsonNode report = goaccess(log -> request(log).fire());

        assertThat(report.at("/referring_sites/data/0/data").asText()).isEqualTo("shop.example");
        assertThat(report.at("/browsers/data/0/data").asText()).isEqualTo("Firefox");
        assertThat(report.at("/general/bandwidth").asInt()).isEqualTo(512);
    }
}
