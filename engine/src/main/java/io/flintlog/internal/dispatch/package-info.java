/** The flusher's work: picking each event's sinks, encoding it, recording it, and passing its bytes to the buffers. */
@NullMarked
package io.flintlog.internal.dispatch;

import org.jspecify.annotations.NullMarked;
