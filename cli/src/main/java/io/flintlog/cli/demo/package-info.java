/** A small order service that logs through the public API alone. */
@NullMarked
package io.flintlog.cli.demo;

import org.jspecify.annotations.NullMarked;
