package io.flintlog.network.delivery;

import java.io.IOException;
import java.time.Duration;

/** The receiver is alive, and has said when to come back. */
public final class RetryLaterException extends IOException {
    private static final long serialVersionUID = 1L;

    final Duration delay;

    public RetryLaterException(String message, Duration delay) {
        super(message);
        this.delay = delay;
    }
}
