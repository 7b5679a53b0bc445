/** Flintlog's own reports and threads, and what those threads need to wait safely. */
@NullMarked
package io.flintlog.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
