package io.flintlog.network.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.spi.Backlog;
import io.flintlog.spi.SinkContext;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;

/** Replays any bytes as a segment of a spool. It lives in the spool's package, which is not public. */
public final class SpoolReplay {
    private SpoolReplay() {}

    public static void accountsForEveryRecord(byte[] segment, Path folder) throws IOException {
        replay(segment, folder);
        replay(withGoodChecksums(segment), folder);
    }

    private static void replay(byte[] segment, Path folder) throws IOException {
        Path file = Files.write(folder.resolve("net.1.json.0000000001.spool"), segment);
        Counts counts = new Counts();
        SinkContext context = (SinkContext) Proxy.newProxyInstance(
                SpoolReplay.class.getClassLoader(),
                new Class<?>[] {SinkContext.class},
                (proxy, method, arguments) -> method.getName().equals("backlog") ? counts : null);
        Spool spool = new Spool(new SpoolFolder(folder, "net", "json"), 1 << 20, 300, context);
        try {
            spool.open();
            for (Parcel parcel; (parcel = spool.take()) != null; spool.commit()) {
                counts.written(parcel.records());
            }
        } finally {
            spool.close();
            Files.deleteIfExists(file);
        }
        assertThat(counts.pending).isZero();
    }

    private static byte[] withGoodChecksums(byte[] segment) {
        ByteBuffer bytes = ByteBuffer.wrap(segment.clone());
        for (int at = segment.length - SegmentFormat.FRAME_BYTES; at >= 0; at--) {
            long end = (long) at + SegmentFormat.FRAME_BYTES + Integer.toUnsignedLong(bytes.getInt(at + 10));
            if (bytes.getShort(at) == (short) 0xF11E && end <= segment.length) {
                bytes.putInt(at + 2, SegmentFormat.checksum(bytes.array(), at + 6, (int) end));
            }
        }
        return bytes.array();
    }

    private static final class Counts implements Backlog {
        long pending;

        @Override
        public void recovered(long events) {
            assertThat(events).isNotNegative();
            pending += events;
        }

        @Override
        public void written(long events) {
            pending -= events;
        }

        @Override
        public void dropped(long events) {
            pending -= events;
        }
    }
}
