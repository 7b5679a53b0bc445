/** What runs on the thread that logs: loggers, the event builder, context, timers, rate limits and call sites. */
@NullMarked
package io.flintlog.internal.caller;

import org.jspecify.annotations.NullMarked;
