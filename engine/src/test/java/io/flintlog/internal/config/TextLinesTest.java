package io.flintlog.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class TextLinesTest {
    @Test
    void readsRandomLinesFromAnInputThatComesInPieces() throws IOException {
        Random random = new Random(2);
        for (int round = 0; round < 300; round++) {
            List<String> expected = new ArrayList<>();
            StringBuilder text = new StringBuilder("\uFEFF");
            for (int n = random.nextInt(20); n >= 0; n--) {
                StringBuilder line = new StringBuilder();
                // U+0A0D and U+010A hold the bytes of CR and LF.
                random.ints(random.nextInt(6), 0, 5)
                        .forEach(i -> line.append(
                                List.of("a", "é", "😀", "\u0A0D", "\u010A").get(i)));
                expected.add(line.toString());
                text.append(line).append(random.nextBoolean() ? "\n" : "\r\n");
            }
            byte[] bytes = text.toString()
                    .getBytes(
                            List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE").get(round % 4));
            InputStream pieces = new ByteArrayInputStream(bytes) {
                @Override
                public synchronized int read(byte[] target, int offset, int length) {
                    return super.read(target, offset, Math.min(length, 1 + random.nextInt(5)));
                }
            };

            TextLines lines = new TextLines(pieces, "in", 1000);
            for (String line : expected) {
                assertThat(lines.next()).isEqualTo(line);
            }
            assertThat(lines.next()).isNull();
        }
    }

    @Test
    void keepsACarriageReturnWithinALine() throws IOException {
        TextLines lines = new TextLines(new ByteArrayInputStream("10%\r20%\r\ndone\n".getBytes(UTF_8)), "in", 100);

        assertThat(Arrays.asList(lines.next(), lines.next(), lines.next())).containsExactly("10%\r20%", "done", null);
    }

    @Test
    void cutsALongLineBetweenCharacters() throws IOException {
        TextLines lines =
                new TextLines(new ByteArrayInputStream(("é".repeat(100) + "\nnext").getBytes(UTF_8)), "in", 11);

        assertThat(lines.next()).isEqualTo("é".repeat(5));
        assertThat(lines.cutBytes()).isEqualTo(190);
        assertThat(lines.next()).isEqualTo("next");
        assertThat(lines.cutBytes()).isZero();
    }
}
