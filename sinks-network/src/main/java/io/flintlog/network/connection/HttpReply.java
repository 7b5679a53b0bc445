package io.flintlog.network.connection;

import io.flintlog.network.delivery.RetryLaterException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import org.jspecify.annotations.Nullable;

/**
 * What an HTTP receiver answered.
 *
 * @param body null if it was longer than {@link #MAX_BYTES}
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record HttpReply(
        Endpoint from,
        int status,
        byte @Nullable [] body,
        @Nullable String retryAfter) {
    /** The most of a reply that is read. */
    public static final int MAX_BYTES = 4 << 20;

    public boolean isSuccess() {
        return status / 100 == 2;
    }

    /** The status, and the receiver's own words if it gave some. */
    public String describe(String detail) {
        String redirect = status / 100 == 3 ? ", a redirect, which is never followed" : "";
        return from + " answered " + status + redirect + (detail.isBlank() ? "" : ": " + detail.strip());
    }

    /** The exception that has the parcel sent again, no sooner than the receiver asked. */
    public IOException retry(String detail) {
        Duration delay = retryAfter == null ? null : delayOf(retryAfter.strip());
        return delay == null ? new IOException(describe(detail)) : new RetryLaterException(describe(detail), delay);
    }

    private static @Nullable Duration delayOf(String value) {
        if (value.matches("\\d{1,18}")) {
            return Duration.ofSeconds(Long.parseLong(value));
        }
        try {
            Duration delay =
                    Duration.between(Instant.now(), ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME));
            return delay.isNegative() ? null : delay;
        } catch (DateTimeParseException garbage) {
            return null;
        }
    }
}
