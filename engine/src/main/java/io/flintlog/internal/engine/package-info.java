/** Puts the stages together, and starts, reloads, flushes and ends them. {@code EngineState} has the rules. */
@NullMarked
package io.flintlog.internal.engine;

import org.jspecify.annotations.NullMarked;
