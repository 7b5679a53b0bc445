/** Translates Logback and Log4j 2 files into Flintlog's keys. */
@NullMarked
package io.flintlog.importer;

import org.jspecify.annotations.NullMarked;
