package io.flintlog.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.testsupport.StrictJson;
import java.util.List;

class NdjsonFormatTest extends Conformance {
    @Override
    String format() {
        return "ndjson";
    }

    @Override
    List<ReadEvent> parse(String output) {
        return StrictJson.parseLines(output).stream()
                .map(line -> {
                    ReadEvent event = JsonFormatTest.takeEnvelope(line);
                    assertThat(line.fieldNames()).toIterable().containsExactly("attributes");
                    event.fields(line.get("attributes"));
                    return event;
                })
                .toList();
    }
}
