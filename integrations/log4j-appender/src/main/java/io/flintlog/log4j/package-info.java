/** An appender that sends Log4j 2's events on to Flintlog. */
@NullMarked
package io.flintlog.log4j;

import org.jspecify.annotations.NullMarked;
