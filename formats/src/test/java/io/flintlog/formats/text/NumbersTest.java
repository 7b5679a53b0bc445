package io.flintlog.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.flintlog.spi.ByteOutput;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
    private static String written(double value) {
        ByteOutput out = new ByteOutput();
        Decimals.write(value, out);
        return out.toString();
    }

    @ParameterizedTest
    @CsvSource({
        "0,0.0",
        "-0.0,-0.0",
        "0.85,0.85",
        "100,100.0",
        "1e20,100000000000000000000.0",
        "1e21,1.0E21",
        "0.000001,0.000001",
        "1.5e-7,1.5E-7",
        "2e23,2.0E23",
        "1234.5678,1234.5678",
        "NaN,NaN",
        "-Infinity,-Infinity"
    })
    void laysDoublesOut(double value, String text) {
        assertThat(written(value)).isEqualTo(text);
    }

    @Test
    void writesTheSameDigitsAsJacksonsShortestWriter() {
        Random random = new Random(3);
        List<Double> values = new ArrayList<>(List.of(Double.MAX_VALUE, Double.MIN_NORMAL));
        for (int exponent = -1060; exponent <= 1023; exponent++) {
            double power = Math.scalb(1.0, exponent);
            values.addAll(List.of(power, Math.nextUp(power), Math.nextDown(power)));
        }
        for (int i = 0; i < 50_000; i++) {
            values.add(Double.longBitsToDouble(random.nextLong(0x7FF0000000000000L)));
            values.add(random.nextDouble());
            values.add((random.nextLong() >> random.nextInt(64)) / Math.pow(10, random.nextInt(6)));
        }

        assertThat(values.stream()
                        .filter(v ->
                                new BigDecimal(written(v)).compareTo(new BigDecimal(NumberOutput.toString(v, true)))
                                        != 0))
                .isEmpty();
    }

    @Test
    void writesTheSmallestDoublesSoThatTheyReadBack() {
        assertThat(LongStream.range(1, 2000)
                        .mapToDouble(Double::longBitsToDouble)
                        .boxed())
                .allMatch(v -> Double.parseDouble(written(v)) == v);
    }

    @Test
    void writesLongsAsJavaDoes() {
        Random random = new Random(4);
        LongStream edges = LongStream.iterate(1, n -> n * 10)
                .limit(19)
                .flatMap(n -> LongStream.of(n - 1, n, -n, Long.MIN_VALUE, Long.MAX_VALUE));
        LongStream.concat(edges, random.longs(20_000).map(n -> n >> (n & 63))).forEach(value -> {
            ByteOutput out = new ByteOutput();
            Digits.write(value, out);

            assertThat(out).hasToString(Long.toString(value));
        });
    }

    @Test
    void writesTimesAsJavaDoes() {
        Random random = new Random(5);
        for (String zone : List.of("UTC", "Asia/Kathmandu", "America/St_Johns", "Pacific/Kiritimati")) {
            TimeWriter writer = new TimeWriter(ZoneId.of(zone), 'T');
            DateTimeFormatter expected = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSS", Locale.ROOT)
                    .withZone(ZoneId.of(zone));
            random.longs(2000, 0, Long.MAX_VALUE).forEach(nanos -> {
                ByteOutput out = new ByteOutput();
                writer.write(nanos, out);

                assertThat(out).hasToString(expected.format(Instant.ofEpochSecond(0, nanos)));
            });
        }
    }
}
