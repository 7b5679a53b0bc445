/** The MCP sink. Nothing in this module is for applications to call. */
@NullMarked
package io.flintlog.mcp;

import org.jspecify.annotations.NullMarked;
