/** The provider of the network sinks. Each protocol has a package of its own. */
@NullMarked
package io.flintlog.network;

import org.jspecify.annotations.NullMarked;
