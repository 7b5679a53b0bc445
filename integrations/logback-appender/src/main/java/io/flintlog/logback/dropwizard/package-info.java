/** The appender type {@code flintlog} in a Dropwizard configuration. */
@NullMarked
package io.flintlog.logback.dropwizard;

import org.jspecify.annotations.NullMarked;
