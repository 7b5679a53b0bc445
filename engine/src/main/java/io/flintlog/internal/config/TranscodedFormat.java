package io.flintlog.internal.config;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Text in a charset other than UTF-8. A character that the charset lacks becomes a question mark. */
final class TranscodedFormat implements TextFormat {
    private static final String SAMPLE = "az\\~\n";

    private final TextFormat text;
    private final Charset charset;
    private final String byteOrderMark;
    private final boolean keepsAscii;
    private final ByteOutput utf8 = new ByteOutput();

    TranscodedFormat(TextFormat text, Charset charset) {
        this.text = text;
        // Java would start every record with a byte-order mark.
        this.byteOrderMark = charset.equals(UTF_16) ? "\uFEFF" : "";
        this.charset = charset.equals(UTF_16) ? UTF_16BE : charset;
        this.keepsAscii = Arrays.equals(SAMPLE.getBytes(charset), SAMPLE.getBytes(US_ASCII));
    }

    Charset charset() {
        return charset;
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        utf8.clear();
        text.encode(event, utf8);
        if (!text.endsItsOwnLines()) {
            utf8.write('\n');
        }
        if (keepsAscii && isAscii(utf8)) {
            out.write(utf8.array(), 0, utf8.size());
        } else {
            out.write(utf8.toString().getBytes(charset));
        }
    }

    private static boolean isAscii(ByteOutput bytes) {
        byte[] array = bytes.array();
        int any = 0;
        for (int i = 0; i < bytes.size(); i++) {
            any |= array[i];
        }
        return any >= 0;
    }

    @Override
    public String header() {
        return byteOrderMark + text.header();
    }

    @Override
    public boolean needsCaller() {
        return text.needsCaller();
    }

    @Override
    public boolean canShowCaller() {
        return text.canShowCaller();
    }

    @Override
    public boolean endsItsOwnLines() {
        return true;
    }
}
