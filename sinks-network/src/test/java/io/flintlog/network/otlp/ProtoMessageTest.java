package io.flintlog.network.otlp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class ProtoMessageTest {
    @Test
    void readsWhatProtobufWrites() {
        Random random = new Random(13);
        for (int round = 0; round < 500; round++) {
            int code = random.nextInt();
            String text = "é".repeat(random.nextInt(200));

            ProtoMessage status = new ProtoMessage(com.google.rpc.Status.newBuilder()
                    .setCode(code)
                    .setMessage(text)
                    .build()
                    .toByteArray());

            assertThat(status.number(1)).isEqualTo(code);
            assertThat(status.string(2)).isEqualTo(text);
        }
    }

    @Test
    void findsNothingLargerThanItsInputInRandomBytes() {
        Random random = new Random(14);
        for (int round = 0; round < 20_000; round++) {
            byte[] bytes = new byte[random.nextInt(24)];
            random.nextBytes(bytes);

            assertThat(new ProtoMessage(bytes).message(1).string(2).length()).isLessThanOrEqualTo(bytes.length);
        }
    }
}
