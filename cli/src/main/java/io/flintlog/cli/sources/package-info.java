/** Reads events back from recordings, snapshots and JSON logs, and from folders of them. */
@NullMarked
package io.flintlog.cli.sources;

import org.jspecify.annotations.NullMarked;
