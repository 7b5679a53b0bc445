/** The engine's side of the flight recorder, whose other side is in flintlog-recorder. */
@NullMarked
package io.flintlog.record;

import org.jspecify.annotations.NullMarked;
