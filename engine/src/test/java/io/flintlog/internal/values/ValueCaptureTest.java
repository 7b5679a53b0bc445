package io.flintlog.internal.values;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.FieldList;
import io.flintlog.internal.event.Limits;
import io.flintlog.internal.event.MessageText;
import io.flintlog.internal.event.ObjectMode;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class ValueCaptureTest {
    public record Holder(Object value) {}

    private static Budget budget() {
        return new Budget(Limits.DEFAULT, Limits.DEFAULT.bytes());
    }

    private static Field field(Object value) {
        return ValueCapture.structured(budget()).captureGuarded("k", value);
    }

    private static Object randomValue(Random random, int depth) {
        int kind = random.nextInt(depth == 0 ? 7 : 10);
        if (kind == 7) {
            List<Object> list = new ArrayList<>();
            for (int i = random.nextInt(12); i > 0; i--) {
                list.add(randomValue(random, depth - 1));
            }
            return list;
        }
        if (kind > 7) {
            Map<String, Object> map = new LinkedHashMap<>();
            for (int i = random.nextInt(20); i > 0; i--) {
                map.put("ключ".repeat(random.nextInt(30)) + i, randomValue(random, depth - 1));
            }
            return map;
        }
        return switch (kind) {
            case 0 -> random.nextLong();
            case 1 -> "я".repeat(random.nextInt(40));
            case 2 -> new BigDecimal(new BigInteger(random.nextInt(900), random), 2);
            case 3 -> new UUID(random.nextLong(), 1);
            case 4 -> ZonedDateTime.parse("2026-01-02T03:04:05+01:00");
            case 5 -> List.of();
            default -> random.nextBoolean();
        };
    }

    /** The heap that a frozen value holds at the least, by the layout of a JVM with compressed references. */
    private static long heapOf(FieldList values) {
        long bytes = 40
                + 16
                + 4L * Math.max(8, values.size())
                + (values.size() > 16 && !values.key(0).isEmpty() ? 1040 : 0);
        for (int i = 0; i < values.size(); i++) {
            bytes += 32 + (values.key(i).isEmpty() ? 0 : 40 + 2L * values.key(i).length());
            bytes += switch (values.kind(i)) {
                case MAP, LIST -> heapOf(values.nested(i));
                case TEXT -> 40 + 2L * values.text(i).length();
                case DECIMAL -> 136 + values.text(i).length();
                default -> 0;
            };
        }
        return bytes;
    }

    @Test
    void theWeightCoversTheHeapOfAnyValueInsideABeanOrNot() {
        Random random = new Random(1);
        for (int round = 0; round < 300; round++) {
            Object value = randomValue(random, 3);
            Budget budget = budget();
            Field frozen = ValueCapture.structured(budget)
                    .captureGuarded("k", round % 2 == 0 ? List.of(value) : new Holder(value));

            long heap = heapOf((FieldList) frozen.value);
            assertThat((long) budget.weight()).isBetween(heap, 3 * heap);
        }
    }

    @Test
    void theKeyOfABoundOrContextValueIsCharged() {
        String key = "ю".repeat(500);

        assertThat(SharedValues.entry(key, "v", Limits.DEFAULT).weight).isGreaterThan(1000);
        assertThat(SharedValues.entry(key, 1, Limits.DEFAULT).weight).isGreaterThan(1000);
    }

    @Test
    void aContainerPrintsAsJavaPrintsItInEveryMode() {
        Random random = new Random(2);
        Limits text = new Limits(1 << 20, 1024, 32, ObjectMode.TEXT);
        for (int round = 0; round < 300; round++) {
            Object value = Map.entry("e", randomValue(random, 2));

            assertThat(List.of(
                            field(value),
                            ValueCapture.textual(budget()).captureGuarded("", value),
                            ValueCapture.structured(new Budget(text, text.bytes()))
                                    .captureGuarded("k", value)))
                    .extracting(MessageText::of)
                    .containsOnly(value.toString());
        }
    }

    @Test
    void aValueIsWholeOrMarkedWhateverTheRoom() {
        Random random = new Random(3);
        for (int round = 0; round < 500; round++) {
            Object value = List.of(randomValue(random, 2));
            Budget budget = new Budget(Limits.DEFAULT, random.nextInt(3000));
            String text = MessageText.of(ValueCapture.structured(budget).captureGuarded("k", value));

            if (budget.wasCut()) {
                assertThat(text).contains("[cut");
            } else {
                assertThat(text).isEqualTo(value.toString());
            }
        }
    }

    @Test
    void onlyTheImmutableValuesOfJavaTimeAreKeptAsObjects() {
        assertThat(field(Duration.ZERO).value).isSameAs(Duration.ZERO);
        assertThat(field(new DateTimeException("x")).value).isEqualTo("java.time.DateTimeException: x");
        assertThat(MessageText.of(field(new LocalDate[][] {{LocalDate.EPOCH}}))).isEqualTo("[[1970-01-01]]");
    }

    @Test
    void aWrapperThatHoldsItselfIsMarked() {
        AtomicReference<Object> reference = new AtomicReference<>();
        reference.set(Optional.of(reference));

        assertThat(field(reference).value).isEqualTo("[circular]");
    }
}
