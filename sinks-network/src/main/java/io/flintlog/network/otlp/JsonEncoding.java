package io.flintlog.network.otlp;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.formats.text.OtlpJson;
import io.flintlog.network.connection.JsonReplies;
import io.flintlog.network.delivery.Parcel;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Service;
import org.jspecify.annotations.Nullable;

/** OTLP/JSON. A record is one ScopeLogs. */
final class JsonEncoding implements OtlpEncoding {
    private final OtlpJson json;

    JsonEncoding(Service service) {
        json = new OtlpJson(service);
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        json.scopeLogs(event, out);
    }

    @Override
    public void request(@Nullable Parcel parcel, ByteOutput out) {
        if (parcel == null) {
            out.utf8("{}");
            return;
        }
        json.startRequest(out);
        for (int i = 0; i < parcel.count(); i++) {
            if (i > 0) {
                out.write(',');
            }
            out.write(parcel.bytes(), parcel.start(i), parcel.length(i));
        }
        OtlpJson.endRequest(out);
    }

    @Override
    public String name() {
        return "json";
    }

    @Override
    public String contentType() {
        return "application/json";
    }

    @Override
    public PartialSuccess partialSuccess(byte[] reply) {
        JsonNode partial = JsonReplies.parse(reply).path("partialSuccess");
        return new PartialSuccess(
                partial.path("rejectedLogRecords").asLong(),
                partial.path("errorMessage").asText());
    }

    @Override
    public String statusMessage(byte[] reply) {
        return JsonReplies.parse(reply).path("message").asText();
    }
}
