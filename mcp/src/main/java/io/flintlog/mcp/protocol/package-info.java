/** Both eras of the protocol, each served by the official SDK, over stdio and Streamable HTTP. */
@NullMarked
package io.flintlog.mcp.protocol;

import org.jspecify.annotations.NullMarked;
