/** What SLF4J calls become after the Maven plugin has rewritten them. It is not for use in source code. */
@NullMarked
package io.flintlog.slf4j.rewritten;

import org.jspecify.annotations.NullMarked;
