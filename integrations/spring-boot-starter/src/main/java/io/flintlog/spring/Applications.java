package io.flintlog.spring;

import io.flintlog.Engine;
import io.flintlog.internal.config.DropIn;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.engine.GlobalEngine;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;

/**
 * The Spring applications that are open in this JVM, and share its global engine. One that starts alone gets the engine
 * to itself. One that joins others adds its keys to theirs. Closing one changes nothing until the next starts.
 */
final class Applications {
    private static final List<Application> open = new ArrayList<>();

    private static @Nullable Engine engine;
    private static @Nullable Keys applied;

    /** As with Logback, an application may change the layouts only if one has closed since they were last set. */
    private static boolean anyClosed;

    private Applications() {}

    /** One run of a {@code SpringApplication}. The lock of the outer class guards its fields. */
    static final class Application {
        private Keys keys = new Keys(null);
        private @Nullable Environment environment;
        private boolean keepsLayouts;
        private boolean isBootstrap;
    }

    /** Boot discards what is logged while it reads its properties, unless another application is logging. */
    static synchronized void prepare() {
        if (DropIn.isPresent() && open.isEmpty()) {
            GlobalEngine.mute(engine);
        }
    }

    /** If this throws, the application is not open, and the engine is as it was. */
    static synchronized void start(Application application, ConfigurableEnvironment environment, Keys keys) {
        open.remove(application);
        application.keys = keys;
        application.environment = environment;
        application.isBootstrap = environment.getPropertySources().contains("bootstrap");
        application.keepsLayouts = DropIn.isPresent() && !anyClosed;

        Keys all = open.isEmpty() ? keys : joinedBy(application);
        if (open.isEmpty() || applied == null || !all.saysTheSameAs(applied)) {
            engine = GlobalEngine.initInPlaceOf(engine, all.toBlueprint(), !open.isEmpty());
            applied = all;
            if (engine == null) {
                Diagnostics.report(
                        "the application has called init() itself, so of Spring's logging properties only the levels apply");
            }
        }
        open.add(application);
        anyClosed = false;
    }

    private static Keys joinedBy(Application newest) {
        Keys all = open.get(0).keys;
        for (Application later : open.subList(1, open.size())) {
            all = all.plus(later.keys, later.keepsLayouts);
        }
        return all.plus(newest.keys, newest.keepsLayouts);
    }

    static synchronized void close(Application application) {
        anyClosed |= open.remove(application);
        application.environment = null;
    }

    /**
     * Spring Cloud is about to have the logging set up again. Its bootstrap context stays open, but that one's properties
     * were only for the time until now.
     */
    static synchronized void expectNewProperties() {
        open.removeIf(application -> application.isBootstrap);
        anyClosed = true;
    }

    /** The application that starts again with more properties. Boot may have given it a copy of its environment. */
    static synchronized Application restartingWith(Environment environment) {
        Application same = startedWith(environment);
        return same != null ? same : open.isEmpty() ? new Application() : open.get(open.size() - 1);
    }

    @SuppressWarnings("ReferenceEquality") // an environment belongs to one application
    static synchronized @Nullable Application startedWith(Environment environment) {
        return open.stream()
                .filter(application -> application.environment == environment)
                .findFirst()
                .orElse(null);
    }
}
