/** The first stage, on the caller's thread: deciding whether an event is enabled, and freezing its values. */
@NullMarked
package io.flintlog.capture;

import org.jspecify.annotations.NullMarked;
