/**
 * Turns objects, beans and exceptions into frozen values: copies that never change. It runs on the caller's thread.
 *
 * <p>Each {@link java.lang.ClassValue} here follows two rules. It holds JDK types only, since one of our own, stored on
 * another loader's class, would keep our class loader alive. And one that every call may need is made on first use, not
 * in a static initialiser: the first caller may be at the end of its stack, and a failed initialiser is never run again.
 */
@NullMarked
package io.flintlog.internal.values;

import org.jspecify.annotations.NullMarked;
