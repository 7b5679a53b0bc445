/** Gives a Log4j 2 file the meaning that Log4j and Spring Boot give it. */
@NullMarked
package io.flintlog.importer.log4j;

import org.jspecify.annotations.NullMarked;
