/** The file sink. */
@NullMarked
package io.flintlog.rotation;

import org.jspecify.annotations.NullMarked;
