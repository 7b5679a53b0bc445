/** What runs inside a measured JVM, where only one logging library is on the class path. */
@NullMarked
package io.flintlog.benchmarks.trial;

import org.jspecify.annotations.NullMarked;
