/**
 * The {@code pattern} format. A parser for each dialect turns the pattern into nodes, {@code PatternCompiler} turns those
 * into segments that write bytes, and {@code Sequence} caches every run of segments that seldom changes.
 */
@NullMarked
package io.flintlog.formats.pattern;

import org.jspecify.annotations.NullMarked;
