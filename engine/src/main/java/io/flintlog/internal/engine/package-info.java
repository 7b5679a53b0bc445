/** Puts the stages together from a configuration, and starts, flushes and ends them. */
@NullMarked
package io.flintlog.internal.engine;

import org.jspecify.annotations.NullMarked;
