package io.flintlog.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WordsTest {
    @Test
    void bothWaysAgreeWithALittleEndianBuffer() {
        Random random = new Random(8);
        ByteBuffer expected = ByteBuffer.allocate(24).order(ByteOrder.LITTLE_ENDIAN);
        byte[] bytewise = new byte[24];
        byte[] usual = new byte[24];
        for (int i = 0; i < 500; i++) {
            long word = random.nextLong();
            int to = random.nextInt(17);
            int from = random.nextInt(17);

            expected.putLong(to, word);
            Words.setBytewise(bytewise, to, word);
            Words.set(usual, to, word);

            assertThat(bytewise).isEqualTo(usual).isEqualTo(expected.array());
            assertThat(Words.getBytewise(bytewise, from))
                    .isEqualTo(Words.get(usual, from))
                    .isEqualTo(expected.getLong(from));
        }
    }
}
