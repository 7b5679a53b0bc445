/** The file sink: appending, rolling, compressing and deleting. */
@NullMarked
package io.flintlog.rotation;

import org.jspecify.annotations.NullMarked;
