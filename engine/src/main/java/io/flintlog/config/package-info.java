/** Reads settings from their sources, and says clearly what is wrong with them. */
@NullMarked
package io.flintlog.config;

import org.jspecify.annotations.NullMarked;
