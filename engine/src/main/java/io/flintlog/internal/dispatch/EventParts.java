package io.flintlog.internal.dispatch;

import io.flintlog.internal.event.CapturedMarker;
import io.flintlog.internal.event.CapturedThrowable;
import io.flintlog.spi.Fields;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a live event that Logback and Log4j keep apart and {@code LogEvent} merges, for the formats that imitate
 * theirs. All are redacted. An event that was read back from a file does not have them.
 */
public interface EventParts {
    /** The thread's context, or MDC, with the trace ids under the keys that they were put with. */
    Fields context();

    /** The fields of the logger and of the call, without the markers. */
    Fields keyValues();

    /** The keys among {@link #keyValues} that came from the Logstash encoder: its markers', then its arguments'. */
    default List<String> encoderKeys() {
        return List.of();
    }

    /** The markers that the call was given; empty for none. */
    List<CapturedMarker> markers();

    /** The cause, with its own causes and suppressed exceptions, in the order in which Java prints them. */
    @Nullable
    List<CapturedThrowable> failureLinks();
}
