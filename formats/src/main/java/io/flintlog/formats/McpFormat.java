package io.flintlog.formats;

import io.flintlog.formats.text.Escaper;
import io.flintlog.formats.text.Json;
import io.flintlog.formats.text.PerLevel;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import java.util.List;

/** {@code mcp}: a {@code notifications/message} of the Model Context Protocol, whose data is the {@code json} record. */
final class McpFormat implements Format {
    private static final byte[] LOGGER = Escaper.ascii(",\"logger\":");
    private static final byte[] DATA = Escaper.ascii(",\"data\":");

    private final JsonFormat data = new JsonFormat();
    private final PerLevel start = new PerLevel(
            "{\"jsonrpc\":\"2.0\",\"method\":\"notifications/message\",\"params\":{\"level\":\"",
            List.of("debug", "debug", "debug", "info", "warning", "error", "critical", "critical"),
            "\"");

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        start.write(event.level(), out);
        Json.optional(LOGGER, event.component(), out);
        out.write(DATA);
        data.encode(event, out);
        out.write('}');
        out.write('}');
    }
}
