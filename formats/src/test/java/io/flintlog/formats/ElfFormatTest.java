package io.flintlog.formats;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.flintlog.testsupport.StrictJson;
import java.io.IOException;
import java.time.Instant;
import java.util.List;

class ElfFormatTest extends Conformance {
    @Override
    String format() {
        return "elf";
    }

    static List<String> columnsOf(String output) {
        assertThat(output).startsWith("#Version: 1.0\n");
        String fields = output.lines()
                .takeWhile(line -> line.startsWith("#"))
                .filter(line -> line.startsWith("#Fields: "))
                .findFirst()
                .orElseThrow();
        return List.of(fields.substring("#Fields: ".length()).split(" ", -1));
    }

    /** Tabs between fields and doubled quotes within them make it a dialect of CSV. */
    @Override
    List<ReadEvent> parse(String output) throws IOException {
        assertThat(US_ASCII.newEncoder().canEncode(output)).as("ASCII").isTrue();
        CsvSchema schema = CsvSchema.builder()
                .addColumns(columnsOf(output), CsvSchema.ColumnType.STRING)
                .setColumnSeparator('\t')
                .setAllowComments(true)
                .build();
        try (MappingIterator<JsonNode> rows =
                new CsvMapper().readerFor(JsonNode.class).with(schema).readValues(output)) {
            return rows.readAll().stream().map(ElfFormatTest::event).toList();
        }
    }

    private static ReadEvent event(JsonNode row) {
        ReadEvent event = new ReadEvent();
        event.time =
                Instant.parse(row.get("date").asText() + "T" + row.get("time").asText() + "Z");
        event.level = row.get("x-level").asText();
        event.component = unescaped(row.get("x-component"));
        event.message = unescaped(row.get("x-message"));
        JsonNode fields = StrictJson.parse(row.get("x-fields").asText());
        JsonFormatTest.takeOrigin(fields, event);
        event.fields(fields);
        return event;
    }

    private static String unescaped(JsonNode column) {
        return StrictJson.parse('"' + column.asText().replace("\"", "\\\"") + '"')
                .textValue();
    }
}
