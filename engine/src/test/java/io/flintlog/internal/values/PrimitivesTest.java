package io.flintlog.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PrimitivesTest {
    @Test
    void aFloatKeepsItsValueAndGetsNoDigitThatItDoesNotNeed() {
        Random random = new Random(3);
        for (int i = 0; i < 100_000; i++) {
            float value = i % 2 == 0 ? Float.intBitsToFloat(random.nextInt()) : random.nextInt(100_000) / 1000f;
            double wide = Primitives.widen(value);

            assertThat(Float.valueOf((float) wide)).isEqualTo(Float.valueOf(value));
            if (i % 2 == 1) {
                assertThat(wide).isEqualTo(Double.parseDouble(Float.toString(value)));
            }
        }
    }

    @Test
    void charsThatShareASlotStayApart() {
        assertThat(IntStream.of('a', 'a' + 256, 'a').mapToObj(c -> Primitives.text((char) c)))
                .containsExactly("a", "š", "a");
    }
}
