package io.flintlog.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.Log;
import io.flintlog.Scope;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.Web;
import org.junit.jupiter.api.Test;

/** What the engine derives from values that redaction hides. */
class RedactedRoutingTest {
    private static JsonNode logged(String traceId, String spanId, String redaction) {
        try (Recording recording = new Recording(redaction);
                Scope trace = Log.context("traceId", traceId);
                Scope span = Log.context("spanId", spanId)) {
            recording.log().info("traced").fire();
            return recording.only();
        }
    }

    @Test
    void aRedactedMicrometerIdDoesNotComeBackAsATraceId() {
        assertThat(logged(Web.TRACE_ID, Web.SPAN_ID, "redact.keys=traceId").toString())
                .doesNotContain(Web.TRACE_ID, "trace_id");
        assertThat(logged("4111111111111111", Web.SPAN_ID, "redact.patterns=card")
                        .toString())
                .doesNotContain("4111111111111111", "trace_id");

        JsonNode spanHidden = logged(Web.TRACE_ID, Web.SPAN_ID, "redact.keys=spanId");
        assertThat(spanHidden.toString()).doesNotContain(Web.SPAN_ID);
        assertThat(spanHidden.get("trace_id").asText()).isEqualTo(Web.TRACE_ID);
    }

    @Test
    void otherRedactionLeavesTheIdsAlone() {
        JsonNode event = logged(Web.TRACE_ID, Web.SPAN_ID, "redact.keys=password");

        assertThat(event.get("trace_id").asText()).isEqualTo(Web.TRACE_ID);
        assertThat(event.get("span_id").asText()).isEqualTo(Web.SPAN_ID);
    }

    @Test
    void aSinkThatWritesIntoAnotherChoosesByTheRealComponent() {
        try (Recording recording = new Recording(
                "redact.patterns=email",
                "sink.out.level=info,ann@mail.example=off",
                "sink.audit.into=out",
                "sink.audit.format=logfmt",
                "sink.audit.level=off,ann@mail.example=info")) {
            recording.engine().logger("ann@mail.example").info("x").fire();

            assertThat(recording.text().lines())
                    .singleElement()
                    .asString()
                    .contains("component=")
                    .doesNotContain("ann@");
        }
    }
}
