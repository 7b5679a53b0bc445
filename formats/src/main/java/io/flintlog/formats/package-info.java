/** One class for each format. */
@NullMarked
package io.flintlog.formats;

import org.jspecify.annotations.NullMarked;
