/** Brings SLF4J, java.util.logging and System.Logger to Flintlog's global engine. */
@NullMarked
package io.flintlog.slf4j;

import org.jspecify.annotations.NullMarked;
