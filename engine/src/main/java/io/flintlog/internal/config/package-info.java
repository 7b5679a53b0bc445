/** Reads settings from their sources, and says clearly what is wrong with them. */
@NullMarked
package io.flintlog.internal.config;

import org.jspecify.annotations.NullMarked;
