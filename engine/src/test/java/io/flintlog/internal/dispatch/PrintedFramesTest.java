package io.flintlog.internal.dispatch;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PrintedFramesTest {
    @Test
    void stacksThatAreNearlyAlikeAreNeverTakenForEachOther() {
        Random random = new Random(3);
        PrintedFrames printer = new PrintedFrames();
        for (int round = 0; round < 5000; round++) {
            StackTraceElement[] frames = Stream.generate(() -> new StackTraceElement(
                            "Shop",
                            random.nextBoolean() ? "buy" : "sell",
                            random.nextInt(9) == 0 ? null : "Shop.java",
                            random.nextInt(4) - 2))
                    .limit(random.nextInt(3))
                    .toArray(StackTraceElement[]::new);
            int indent = 1 + random.nextInt(2);
            StringBuilder out = new StringBuilder("heading");

            printer.append(frames, indent, out);

            assertThat(out)
                    .hasToString(Stream.of(frames)
                            .map(frame -> "\n" + "\t".repeat(indent) + "at " + frame)
                            .collect(joining("", "heading", "")));
        }
    }
}
