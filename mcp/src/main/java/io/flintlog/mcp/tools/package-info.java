/** What an agent can ask about logs, apart from any protocol. */
@NullMarked
package io.flintlog.mcp.tools;

import org.jspecify.annotations.NullMarked;
