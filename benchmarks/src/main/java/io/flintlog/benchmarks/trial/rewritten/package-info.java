/** The classes that the Maven plugin rewrites. */
@NullMarked
package io.flintlog.benchmarks.trial.rewritten;

import org.jspecify.annotations.NullMarked;
