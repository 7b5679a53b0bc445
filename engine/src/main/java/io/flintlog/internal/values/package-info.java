/** Turns objects, beans and exceptions into frozen values: copies that no later change to the original can affect. */
@NullMarked
package io.flintlog.internal.values;

import org.jspecify.annotations.NullMarked;
