package io.flintlog.internal.engine;

import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.event.Levels;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The integrations on the class path. None may break the engine. */
final class Integrations {
    private final List<Integration> all = Providers.load(Integration.class);

    /** With null, there is no longer an engine to follow. */
    void publish(@Nullable Levels levels) {
        for (Integration integration : all) {
            try {
                if (levels == null) {
                    integration.release();
                } else {
                    integration.follow(levels);
                }
            } catch (RuntimeException | LinkageError broken) {
                Diagnostics.report(integration.getClass().getName() + " failed: " + Diagnostics.describe(broken));
            }
        }
    }
}
