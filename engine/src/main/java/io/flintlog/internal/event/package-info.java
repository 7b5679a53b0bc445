/** The captured event and its fields as data, with levels, limits and trace ids, and the ledger that counts events. */
@NullMarked
package io.flintlog.internal.event;

import org.jspecify.annotations.NullMarked;
