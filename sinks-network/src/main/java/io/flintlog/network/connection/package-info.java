/** Addresses, TLS, sockets and HTTP, for the protocols to use. */
@NullMarked
package io.flintlog.network.connection;

import org.jspecify.annotations.NullMarked;
