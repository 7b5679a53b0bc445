/** The harness: it starts a JVM for each trial, checks what was written, and reports. */
@NullMarked
package io.flintlog.benchmarks;

import org.jspecify.annotations.NullMarked;
