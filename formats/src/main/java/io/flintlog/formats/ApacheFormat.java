package io.flintlog.formats;

import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Settings;

/** {@code apache}: the combined format, which is the common one with the referrer and the user agent. */
final class ApacheFormat implements Format {
    private final ClfFormat common;

    ApacheFormat(Settings settings) {
        common = new ClfFormat(settings);
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        common.encode(event, out);
        out.utf8(" \"");
        HttpFields.write(event.fields(), HttpFields.REFERER, ClfFormat.QUOTED, out);
        out.utf8("\" \"");
        HttpFields.write(event.fields(), HttpFields.USER_AGENT, ClfFormat.QUOTED, out);
        out.write('"');
    }
}
