/**
 * The interfaces for formats and sinks. You implement {@link io.flintlog.spi.Format}, {@link io.flintlog.spi.Sink} and
 * their providers. The engine implements the others, which may gain methods.
 */
@NullMarked
package io.flintlog.spi;

import org.jspecify.annotations.NullMarked;
