/** The third stage, on the flusher's thread: encoding each event and passing its bytes to the sinks' buffers. */
@NullMarked
package io.flintlog.internal.dispatch;

import org.jspecify.annotations.NullMarked;
