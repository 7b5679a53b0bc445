package io.flintlog.spi;

/**
 * Thrown by a {@link SinkProvider} whose sink cannot work on this machine at all. The engine gives the reason in one
 * warning, and sends the sink's events to the console.
 */
public final class SinkUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The reason is a few words, such as "there is no socket at /run/x". */
    public SinkUnavailableException(String reason) {
        super(reason);
    }
}
