/** The sinks for journald, os_log and the Windows Event Log, and their bindings through JNA. */
@NullMarked
package io.flintlog.os;

import org.jspecify.annotations.NullMarked;
