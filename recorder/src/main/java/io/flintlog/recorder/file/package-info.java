/** The two stored formats: the ring of a recording, and the snapshot. */
@NullMarked
package io.flintlog.recorder.file;

import org.jspecify.annotations.NullMarked;
