/** Syslog by RFC 5424. */
@NullMarked
package io.flintlog.network.syslog;

import org.jspecify.annotations.NullMarked;
