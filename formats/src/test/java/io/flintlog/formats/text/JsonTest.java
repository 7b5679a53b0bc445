package io.flintlog.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.spi.ByteOutput;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JsonTest {
    private static final String CHARS = "\n\t\"\\?\0\177 \ud800\udc00\u00e9\u2028";

    @Test
    void aStackTraceIsEscapedLikeAnyOtherText() {
        Random random = new Random(1);
        byte[] prefix = {':'};
        for (int round = 0; round < 5000; round++) {
            StringBuilder text = new StringBuilder();
            for (int parts = random.nextInt(6); parts > 0; parts--) {
                text.append("x".repeat(random.nextInt(3) * random.nextInt(10)))
                        .append(CHARS.charAt(random.nextInt(CHARS.length())));
            }
            ByteOutput asStack = new ByteOutput();
            ByteOutput asText = new ByteOutput();

            Json.stack(prefix, text, asStack);
            Json.optional(prefix, text, asText);

            assertThat(asStack.toByteArray()).as(asText.toString()).isEqualTo(asText.toByteArray());
        }
    }
}
