/** A handler that sends the records of java.util.logging on to Flintlog. */
@NullMarked
package io.flintlog.jul;

import org.jspecify.annotations.NullMarked;
