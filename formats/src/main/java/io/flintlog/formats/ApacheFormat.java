package io.flintlog.formats;

import io.flintlog.formats.HttpFields.Name;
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
        out.write(' ');
        out.write('"');
        common.http.write(event.fields(), Name.REFERER, ClfFormat.QUOTED, out);
        out.write('"');
        out.write(' ');
        out.write('"');
        common.http.write(event.fields(), Name.USER_AGENT, ClfFormat.QUOTED, out);
        out.write('"');
    }
}
