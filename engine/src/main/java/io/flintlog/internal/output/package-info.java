/** The last stage: each sink's bounded buffer, its writer, retries and loss notices, and the engine's own sinks. */
@NullMarked
package io.flintlog.internal.output;

import org.jspecify.annotations.NullMarked;
