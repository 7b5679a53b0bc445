/** How Flintlog speaks of its own problems. */
@NullMarked
package io.flintlog.diagnostics;

import org.jspecify.annotations.NullMarked;
