/** What Logback and Log4j 2 have in common, appenders and loggers, and how that becomes sinks and levels. */
@NullMarked
package io.flintlog.importer.model;

import org.jspecify.annotations.NullMarked;
