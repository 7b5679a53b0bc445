package io.flintlog.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutputFolderTest {
    private static final String LINE =
            "{\"message\":\"Order placed\",\"order_id\":1234,\"amount\":12.34,\"customer\":\"customer-1234\"}\n";

    @TempDir
    Path folder;

    @Test
    void countsLinesAndBytesOverTheLogAndItsArchives() throws IOException {
        OutputFolder output = holding(LINE.repeat(2));
        Path archive = folder.resolve("trial.1.log.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(archive))) {
            out.write(LINE.repeat(3).getBytes(UTF_8));
        }

        output.verify(5, JsonLine::holdsOrder);
        assertThat(output.bytes()).isEqualTo(2L * LINE.length() + Files.size(archive));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2, 4})
    void failsOnTooFewOrTooManyLines(int lines) {
        assertThatThrownBy(() -> holding(LINE.repeat(lines)).verify(3, JsonLine::holdsOrder))
                .isInstanceOf(TrialFailedException.class)
                .hasMessage("3 events were logged, but the output has " + lines + " lines");
    }

    @ParameterizedTest
    @CsvSource({
        "12.34, 12.35",
        "12.34, '\"12.34\"'",
        "order_id, id",
        "customer-, client-",
        "placed, lost",
        "}, ''",
        "}, }{}"
    })
    void failsOnADamagedLastLine(String part, String replacement) {
        String text = LINE + LINE.replace(part, replacement);

        assertThatThrownBy(() -> holding(text).verify(2, JsonLine::holdsOrder))
                .isInstanceOf(TrialFailedException.class)
                .hasMessageContaining("does not hold the event");
    }

    private OutputFolder holding(String text) throws IOException {
        OutputFolder output = new OutputFolder(folder);
        Files.writeString(output.logFile(), text);
        return output;
    }
}
