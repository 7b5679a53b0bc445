/** Reads settings from their sources, says clearly what is wrong with them, and makes the plan of an engine. */
@NullMarked
package io.flintlog.internal.config;

import org.jspecify.annotations.NullMarked;
