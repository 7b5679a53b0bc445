/**
 * Plugs Flintlog into libraries that would otherwise look for Logback or Log4j. Each class is loaded only by its
 * library. They are not in a named module, which could not extend the types of a library on the class path.
 */
@NullMarked
package io.flintlog.bridges;

import org.jspecify.annotations.NullMarked;
