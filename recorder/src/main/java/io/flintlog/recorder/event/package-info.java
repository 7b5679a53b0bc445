/** Events at rest: their binary form, the objects that it is read into, and the filter that finds them. */
@NullMarked
package io.flintlog.recorder.event;

import org.jspecify.annotations.NullMarked;
