/**
 * Formats that write the same bytes as the JSON encoders of Logback, Log4j and Spring Boot, so that a service which moves
 * to Flintlog keeps its parsers and dashboards. The module {@code tests/encoders} compares them with the originals.
 */
@NullMarked
package io.flintlog.formats.encoders;

import org.jspecify.annotations.NullMarked;
