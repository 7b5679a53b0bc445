package io.flintlog.internal.engine;

import io.flintlog.ConfigException;
import io.flintlog.Level;
import io.flintlog.internal.config.Configuration;
import io.flintlog.internal.config.MissingProviders;
import io.flintlog.internal.config.Providers;
import io.flintlog.internal.config.ScopedSettings;
import io.flintlog.internal.dispatch.Recorder;
import io.flintlog.spi.Service;
import io.flintlog.spi.Settings;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The flight recorder, made but not started, and the rank from which it keeps events. */
public record RecorderPlan(Recorder recorder, int from) {
    static @Nullable RecorderPlan read(Configuration configuration, Service service) {
        ScopedSettings settings = configuration.settings("recorder.");
        try {
            Path folder = settings.path("dir");
            if (folder != null) {
                List<Recorder.Provider> providers = Providers.load(Recorder.Provider.class);
                if (providers.isEmpty()) {
                    throw settings.invalid("dir", "the recorder " + MissingProviders.explain("flintlog-recorder"));
                }
                int from = settings.threshold("level", Level.DEBUG.ordinal());
                return new RecorderPlan(create(providers.get(0), folder, settings, service), from);
            }
        } catch (ConfigException bad) {
            configuration.reject(bad, "going on without the recorder");
        }
        // They are known, though they do nothing while the recorder is off.
        for (String key : List.of("level", "size", "keep", "snapshot.keep", "snapshot.interval", "snapshot.shutdown")) {
            configuration.allow("recorder." + key);
        }
        return null;
    }

    private static Recorder create(Recorder.Provider provider, Path folder, Settings settings, Service service) {
        try {
            return provider.create(folder, settings, service);
        } catch (ConfigException bad) {
            throw bad;
        } catch (Throwable broken) {
            throw Providers.failure(settings, "dir", "the recorder", broken);
        }
    }
}
