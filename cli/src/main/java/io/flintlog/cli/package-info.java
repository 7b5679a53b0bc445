/** The {@code flintlog} command: its options, subcommands and exit codes. */
@NullMarked
package io.flintlog.cli;

import org.jspecify.annotations.NullMarked;
