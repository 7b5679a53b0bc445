/** What the appenders for other logging libraries share: one engine, and the copying of events into it. */
@NullMarked
package io.flintlog.internal.relay;

import org.jspecify.annotations.NullMarked;
