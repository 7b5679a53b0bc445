/** The escaping, number and time writers that the formats share. None allocates for a plain value. */
@NullMarked
package io.flintlog.formats.text;

import org.jspecify.annotations.NullMarked;
