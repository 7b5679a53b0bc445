/** Takes secrets out of events, on the flusher, before the recorder and the sinks see them. */
@NullMarked
package io.flintlog.internal.redact;

import org.jspecify.annotations.NullMarked;
