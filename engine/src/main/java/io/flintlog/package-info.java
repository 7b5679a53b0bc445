/** The API for applications. Start at {@link io.flintlog.Log} and {@link io.flintlog.Flintlog}. */
@NullMarked
package io.flintlog;

import org.jspecify.annotations.NullMarked;
