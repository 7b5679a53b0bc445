package io.flintlog.mcp.protocol;

import java.io.IOException;

/** Where messages for one client go. */
interface MessageStream {
    void send(String message) throws IOException;

    /** Called when there may have been nothing to send for a while. It is how a stream learns that its client has gone. */
    default void keepAlive() throws IOException {}
}
