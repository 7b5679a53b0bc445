/** What the tests of several modules share. */
@NullMarked
package io.flintlog.testsupport;

import org.jspecify.annotations.NullMarked;
