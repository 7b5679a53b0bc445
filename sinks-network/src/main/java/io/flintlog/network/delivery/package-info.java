/** The path that all network sinks share: parcels of records, retries, exact counts, and the spool. */
@NullMarked
package io.flintlog.network.delivery;

import org.jspecify.annotations.NullMarked;
