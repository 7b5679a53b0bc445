/** The dashboard: what it knows, how that looks, and the terminal that shows it. */
@NullMarked
package io.flintlog.cli.top;

import org.jspecify.annotations.NullMarked;
