/** The recorder inside an application. */
@NullMarked
package io.flintlog.recorder.write;

import org.jspecify.annotations.NullMarked;
