/** Reads flight recordings and snapshots. Start at {@link io.flintlog.recorder.RecordingReader}. */
@NullMarked
package io.flintlog.recorder;

import org.jspecify.annotations.NullMarked;
