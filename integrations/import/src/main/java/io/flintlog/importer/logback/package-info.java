/** Gives a Logback file the meaning that Logback and Spring Boot give it. */
@NullMarked
package io.flintlog.importer.logback;

import org.jspecify.annotations.NullMarked;
