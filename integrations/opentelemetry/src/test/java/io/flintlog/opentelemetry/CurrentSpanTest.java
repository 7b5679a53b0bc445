package io.flintlog.opentelemetry;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Log;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.Web;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.sdk.trace.SdkTracerProvider;
import io.opentelemetry.sdk.trace.export.SimpleSpanProcessor;
import io.opentelemetry.sdk.trace.export.SpanExporter;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class CurrentSpanTest {
    @Test
    void theCurrentSpanBeatsAScopeYieldsToTheCallAndIsCarriedToTasks() throws Exception {
        try (Recording out = new Recording();
                SdkTracerProvider tracing = SdkTracerProvider.builder()
                        .addSpanProcessor(SimpleSpanProcessor.create(SpanExporter.composite()))
                        .build()) {
            Span span = tracing.get("test").spanBuilder("work").startSpan();
            Runnable task;
            out.log().info("before").fire();
            try (var header = Log.traceparent(Web.TRACEPARENT);
                    var current = span.makeCurrent()) {
                out.log().info("within").fire();
                out.log().info("by hand").traceparent(Web.TRACEPARENT).fire();
                task = Log.carry(() -> out.log().info("carried").fire());
            }
            CompletableFuture.runAsync(task).get();

            String ids =
                    span.getSpanContext().getTraceId() + span.getSpanContext().getSpanId();
            assertThat(out.events())
                    .extracting(event -> event.path("trace_id").asText()
                            + event.path("span_id").asText())
                    .containsExactly("", ids, Web.TRACE_ID + Web.SPAN_ID, ids);
        }
    }
}
