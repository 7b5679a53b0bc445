package io.flintlog.network.delivery;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;

/**
 * The bytes of a spool segment, version 1. Numbers are big-endian, and checksums are CRC-32C.
 *
 * <pre>
 * header   0: "FLSP"   4: version   8: checksum of bytes 0-7
 * frame    0: F1 1E    2: checksum of the rest of the frame   6: index in the segment   10: length   14: the record
 * </pre>
 *
 * After damage, a reader looks for the next marker with a good checksum; the indexes tell it how many records it missed.
 */
final class SegmentFormat {
    static final int VERSION = 1;
    static final int HEADER_BYTES = 12;
    static final int FRAME_BYTES = 14;

    private static final int MAGIC = 0x464C5350;

    /** No UTF-8 text has these two bytes side by side. */
    private static final short MARKER = (short) 0xF11E;

    private SegmentFormat() {}

    /** The parcel's frames, after the header if the first index is zero. */
    static ByteBuffer encode(Parcel parcel, int firstIndex) {
        int records = parcel.records();
        ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + records * FRAME_BYTES + parcel.startOfRecord(records));
        if (firstIndex == 0) {
            out.putInt(MAGIC).putInt(VERSION).putInt(checksum(out.array(), 0, 8));
        }
        for (int i = 0; i < records; i++) {
            int start = out.position();
            out.putShort(MARKER).putInt(0).putInt(firstIndex + i).putInt(parcel.lengthOfRecord(i));
            out.put(parcel.bytes(), parcel.startOfRecord(i), parcel.lengthOfRecord(i));
            out.putInt(start + 2, checksum(out.array(), start + 6, out.position()));
        }
        return out.flip();
    }

    static int checksum(byte[] bytes, int from, int to) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, from, to - from);
        return (int) crc.getValue();
    }

    /** Goes through the whole frames of a segment's bytes, whatever lies between them. */
    static final class Reader {
        private final ByteBuffer bytes;
        private int position;
        private int frame = -1;

        Reader(byte[] content) {
            bytes = ByteBuffer.wrap(content);
        }

        /** A damaged header costs no record: it is taken for one of this version. */
        int version() {
            boolean whole = bytes.limit() >= HEADER_BYTES
                    && bytes.getInt(0) == MAGIC
                    && bytes.getInt(8) == checksum(bytes.array(), 0, 8);
            return whole ? bytes.getInt(4) : VERSION;
        }

        boolean advance() {
            for (; position <= bytes.limit() - FRAME_BYTES; position++) {
                if (isFrameAt(position)) {
                    frame = position;
                    position = end();
                    return true;
                }
            }
            return false;
        }

        /** Makes the next {@link #advance} find the same frame again. */
        void stepBack() {
            position = frame;
        }

        private boolean isFrameAt(int at) {
            if (bytes.getShort(at) != MARKER) {
                return false;
            }
            int index = bytes.getInt(at + 6);
            int length = bytes.getInt(at + 10);
            return index >= 0
                    && length >= 0
                    && length <= bytes.limit() - at - FRAME_BYTES
                    && bytes.getInt(at + 2) == checksum(bytes.array(), at + 6, at + FRAME_BYTES + length);
        }

        int index() {
            return bytes.getInt(frame + 6);
        }

        int length() {
            return bytes.getInt(frame + 10);
        }

        private int end() {
            return frame + FRAME_BYTES + length();
        }

        void copyTo(Parcel parcel) {
            parcel.add(bytes.array(), frame + FRAME_BYTES, length());
        }

        /** Reads to the end. Damage after the last whole frame counts as one record, though it may have been more. */
        int countRecords() {
            int records = 0;
            while (advance()) {
                records = Math.max(records, index() + 1);
            }
            return (frame < 0 ? HEADER_BYTES : end()) < bytes.limit() ? records + 1 : records;
        }
    }
}
