/** Puts the ids of OpenTelemetry's current span on every event. */
@NullMarked
package io.flintlog.opentelemetry;

import org.jspecify.annotations.NullMarked;
