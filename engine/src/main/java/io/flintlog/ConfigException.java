package io.flintlog;

/** A setting that cannot be used. The message names the key, the value unless it is secret, and its source. */
public final class ConfigException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    /** Sinks and formats get a fuller message from {@code Settings.invalid}. */
    public ConfigException(String message) {
        super(message);
    }
}
