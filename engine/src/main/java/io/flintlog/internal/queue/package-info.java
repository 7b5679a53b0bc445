/** The hand-off from the callers to the flusher, and what happens when it is full. */
@NullMarked
package io.flintlog.internal.queue;

import org.jspecify.annotations.NullMarked;
