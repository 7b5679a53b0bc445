/** Rewrites compiled log calls, so that they know where they are, or vanish. */
@NullMarked
package io.flintlog.maven;

import org.jspecify.annotations.NullMarked;
