/** Turns the lines that other programs have logged into events. */
@NullMarked
package io.flintlog.cli.pipe;

import org.jspecify.annotations.NullMarked;
