/** What classes call after the Maven plugin has rewritten them. It is not for use in source code. */
@NullMarked
package io.flintlog.rewritten;

import org.jspecify.annotations.NullMarked;
