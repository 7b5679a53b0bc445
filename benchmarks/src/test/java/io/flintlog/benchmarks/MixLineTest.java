package io.flintlog.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.benchmarks.trial.service.Kind;
import io.flintlog.benchmarks.trial.service.Statement;
import io.flintlog.benchmarks.trial.service.Statement.Argument;
import io.flintlog.benchmarks.trial.service.Statement.Severity;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import org.junit.jupiter.api.Test;

class MixLineTest {
    private static final MixEvent EVENT = new MixEvent(
            new Statement(
                    0, Severity.ERROR, "Failed", "Failed on {}", List.of(new Argument(Kind.ID, "id", " on {}")), false),
            "com.example.Orders",
            null,
            List.of(42L),
            Map.of("requestId", "r1", "userId", "u1", "tenant", "t1", "traceId", "ab", "spanId", "cd"),
            new IllegalStateException("no", new IOException("reset")));

    private static final String STACK = "java.lang.IllegalStateException: no\n" + "\tat a.B.c(B.java:1)\n".repeat(59)
            + "\tat a.B.last(B.java:1)\nCaused by: java.io.IOException: reset\n";

    private static final String JSON =
            "{\"timestamp\":\"now\",\"level\":\"ERROR\",\"component\":\"com.example.Orders\","
                    + "\"thread\":\"caller-0\",\"requestId\":\"r1\",\"userId\":\"u1\",\"tenant\":\"t1\",\"stack\":\""
                    + STACK.replace("\n", "\\n").replace("\t", "\\t") + "\",";

    private static final String SLF4J = JSON + "\"message\":\"Failed on 42\",\"traceId\":\"ab\",\"spanId\":\"cd\"}";

    @Test
    void aJsonLineNeedsEveryPartOfItsEvent() {
        assertNeeds(
                MixLine::holdsMessage,
                SLF4J,
                List.of("timestamp", "ERROR", "Orders", "42", "r1", "traceId", "reset", "at a.B.last", "}"));
    }

    @Test
    void aLineOfTheFluentApiNeedsItsFieldsWithTheirTypes() {
        String line = JSON + "\"message\":\"Failed\",\"id\":42,\"trace_id\":\"ab\",\"span_id\":\"cd\"}";

        assertNeeds(MixLine::holdsFields, line, List.of("Failed", "\"id\":42,", "span_id"));
        assertThat(MixLine.holdsFields(line.replace("42", "\"42\""), EVENT)).isFalse();
    }

    @Test
    void aLineOfAnUnknownEventNeedsItsContextAndItsCause() {
        assertNeeds((line, event) -> MixLine.isWhole(line), SLF4J, List.of("thread", "tenant", "Caused by"));
    }

    @Test
    void anEntryInBootsPatternNeedsEveryPartOfItsEvent() {
        String entry = "2026-01-02T03:04:05.678Z ERROR 12345 --- [shop] [caller-0] [%32s-%16s] %-40s : Failed on 42\n%s"
                .formatted("ab", "cd", "c.e.Orders", STACK);

        assertNeeds(BootPattern::holds, entry, List.of("ERROR", "ab", "Orders", "42", "reset", "at a.B.last"));
    }

    /** The check must pass the line, and fail it with any one of the parts blotted out. */
    private static void assertNeeds(BiPredicate<String, MixEvent> check, String line, List<String> parts) {
        assertThat(check.test(line, EVENT)).isTrue();
        assertThat(parts).noneMatch(part -> check.test(line.replace(part, " ".repeat(part.length())), EVENT));
    }
}
