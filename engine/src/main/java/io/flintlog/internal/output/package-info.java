/** The last stage: each sink's bounded buffer, the thread that empties it, and the sinks that the engine has itself. */
@NullMarked
package io.flintlog.internal.output;

import org.jspecify.annotations.NullMarked;
