package io.flintlog.internal.config;

import java.time.Duration;

/**
 * How a sink's buffer behaves.
 *
 * @param delay how long a batch that is not full waits for more records
 */
public record BufferSettings(long bytes, Overflow overflow, Duration delay) {}
