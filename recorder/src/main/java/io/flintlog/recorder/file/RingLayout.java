package io.flintlog.recorder.file;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.zip.CRC32C;

/**
 * The bytes of a recording, version 1. Numbers are little-endian, and checksums are CRC-32C.
 *
 * <pre>
 * header      0: "FLINTREC"   8: version   16: the ring's capacity
 *            64: head   72: tail   80: written   88: overwritten   96: too big   104: wraps
 *           256: the status's length   260: its checksum   264: the status, in JSON
 * ring    16384: frames, from the tail up to the head
 * frame       0: F1 1E   2: length of the event   6: checksum of the rest   10: index   14: the event
 * </pre>
 *
 * Head and tail count bytes since the start, so a frame lies at its position modulo the capacity. A frame never wraps: the
 * bytes before the ring's end are skipped if they start with F1 1F or are fewer than a frame's header. The writer moves
 * the tail before it overwrites and the head after it has written, so what lies between is whole at any moment.
 */
final class RingLayout {
    static final byte[] MAGIC = "FLINTREC".getBytes(US_ASCII);
    static final int VERSION = 1;

    static final int VERSION_AT = 8;
    static final int CAPACITY_AT = 16;
    static final int HEAD_AT = 64;
    static final int TAIL_AT = 72;
    static final int WRITTEN_AT = 80;
    static final int OVERWRITTEN_AT = 88;
    static final int TOO_BIG_AT = 96;
    static final int WRAPS_AT = 104;
    static final int COUNTERS_END = 112;
    static final int STATUS_AT = 256;
    static final int HEADER_BYTES = 16_384;
    static final int MAX_STATUS_BYTES = HEADER_BYTES - STATUS_AT - 8;

    static final short FRAME = 0x1EF1;
    static final short PADDING = 0x1FF1;
    static final int LENGTH_IN_FRAME = 2;
    static final int CHECKSUM_IN_FRAME = 6;
    static final int INDEX_IN_FRAME = 10;
    static final int FRAME_BYTES = 14;

    /** No event is larger, whatever the ring's size, so that a reader's memory is bounded too. */
    static final int MAX_EVENT_BYTES = 8 << 20;

    private RingLayout() {}

    static int checksum(byte[] bytes, int offset, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, offset, length);
        return (int) crc.getValue();
    }
}
