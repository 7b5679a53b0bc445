package io.flintlog.slf4j;

import io.flintlog.internal.engine.Integration;
import io.flintlog.internal.event.Levels;

/** Has java.util.logging follow the global engine. */
public final class JulIntegration implements Integration {
    /** For the service loader. */
    public JulIntegration() {}

    @Override
    public void follow(Levels levels) {
        JulBridge.follow(levels);
    }

    @Override
    public void release() {
        JulBridge.release();
    }
}
