/** Reads XML, YAML, JSON and properties into one tree of elements, each with its line. */
@NullMarked
package io.flintlog.importer.syntax;

import org.jspecify.annotations.NullMarked;
