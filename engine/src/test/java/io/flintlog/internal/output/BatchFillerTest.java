package io.flintlog.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Level;
import io.flintlog.spi.ByteOutput;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BatchFillerTest {
    @Test
    void recordsOfAnySizeReachTheirBatchWholeAndInOrder() {
        Random random = new Random(7);
        BatchFiller filler = new BatchFiller();
        for (int round = 0; round < 50; round++) {
            RecordBatch batch = new RecordBatch(200_000);
            ByteArrayOutputStream expected = new ByteArrayOutputStream();
            while (batch.hasRoomFor(40_001)) {
                byte[] bytes = new byte[lengthOfRecord(random)];
                random.nextBytes(bytes);
                ByteOutput record = new ByteOutput();
                record.write(bytes);
                boolean asLine = random.nextBoolean();

                filler.add(batch, record, asLine, Level.INFO, null);

                expected.writeBytes(bytes);
                if (asLine) {
                    expected.write('\n');
                }
                assertThat(batch.end(batch.count() - 1)).isEqualTo(expected.size());
            }
            filler.complete(batch);

            assertThat(Arrays.copyOf(batch.bytes, batch.size())).isEqualTo(expected.toByteArray());
        }
    }

    private static int lengthOfRecord(Random random) {
        return switch (random.nextInt(40)) {
            case 0 -> random.nextInt(40_000);
            case 1 -> 16 * 1024 - random.nextInt(3);
            default -> random.nextInt(400);
        };
    }
}
