/** Captures events in JUnit 5 and 6 tests. */
@NullMarked
package io.flintlog.testing;

import org.jspecify.annotations.NullMarked;
