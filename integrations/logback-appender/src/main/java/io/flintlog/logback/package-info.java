/** An appender that sends Logback's events on to Flintlog. */
@NullMarked
package io.flintlog.logback;

import org.jspecify.annotations.NullMarked;
