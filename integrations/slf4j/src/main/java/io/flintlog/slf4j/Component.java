package io.flintlog.slf4j;

import io.flintlog.Level;
import io.flintlog.Log;
import io.flintlog.Logger;
import io.flintlog.internal.caller.OpenEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The Flintlog logger behind a logger of another API. */
final class Component {
    /** Flintlog's sinks send through these. Their debug output for each request would be sent too, in an endless loop. */
    static final List<String> TRANSPORTS =
            List.of("jdk.internal.httpclient", "jdk.httpclient", "io.grpc", "io.netty.handler.codec.http2");

    private final Logger logger;
    private final int floor;

    /** An empty name is the root. */
    Component(String name) {
        logger = Log.logger(name);
        floor = floorOf(name);
    }

    /** The lowest rank that a logger of this name may have. */
    static int floorOf(String name) {
        for (String transport : TRANSPORTS) {
            if (name.startsWith(transport)
                    && (name.length() == transport.length() || name.charAt(transport.length()) == '.')) {
                return Level.INFO.ordinal();
            }
        }
        return 0;
    }

    boolean isEnabled(Level level) {
        return logger.isEnabled(level) && level.ordinal() >= floor;
    }

    /** Null if the level is disabled. */
    @Nullable
    OpenEvent start(Level level, @Nullable String message) {
        return level.ordinal() >= floor && logger.at(level, message) instanceof OpenEvent event ? event : null;
    }
}
