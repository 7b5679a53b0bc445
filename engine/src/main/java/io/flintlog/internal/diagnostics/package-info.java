/** How Flintlog speaks of its own problems. */
@NullMarked
package io.flintlog.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
