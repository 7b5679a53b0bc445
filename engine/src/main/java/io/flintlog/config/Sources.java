package io.flintlog.config;

import io.flintlog.ConfigException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers the settings of all sources, weakest first. */
public final class Sources {
    static final String ENVIRONMENT = "environment variable ";

    private static final String FILE_NAME = "flintlog.properties";

    private Sources() {}

    /** For the global engine. */
    public static Configuration all(Blueprint blueprint, boolean lenient) {
        List<Setting> stronger = new ArrayList<>(blueprint.settings);
        for (Map.Entry<String, String> variable : System.getenv().entrySet()) {
            String name = variable.getKey();
            if (name.regionMatches(true, 0, "FLINTLOG_", 0, 9)) {
                stronger.add(new Setting(Setting.canonical(name), variable.getValue(), ENVIRONMENT + name));
            }
        }
        for (String name : System.getProperties().stringPropertyNames()) {
            if (Configuration.hasPrefix(name)) {
                stronger.add(new Setting(name, System.getProperty(name, ""), "system property"));
            }
        }
        stronger.addAll(blueprint.overrides);
        return withFile(blueprint, stronger, lenient, true);
    }

    /** For an independent engine. */
    public static Configuration builderOnly(Blueprint blueprint) {
        return withFile(blueprint, blueprint.settings, false, false);
    }

    /** For a command that reads logs. */
    public static Configuration commandLineOnly(Blueprint blueprint) {
        return withFile(blueprint, blueprint.overrides, false, false);
    }

    private static Configuration withFile(
            Blueprint blueprint, List<Setting> stronger, boolean lenient, boolean search) {
        Configuration withoutFile = new Configuration(lenient);
        withoutFile.putAll(stronger);
        Configuration configuration = new Configuration(lenient);
        configuration.putAll(blueprint.presets);
        try {
            Path named = withoutFile.settings("").path("config");
            if (named != null) {
                configuration.putAll(readNamed(named, withoutFile));
            } else if (search) {
                configuration.putAll(readDefault());
            }
        } catch (ConfigException unreadable) {
            configuration.reject(unreadable, "going on without the file");
        }
        configuration.putAll(stronger);
        configuration.settings("").text("config");
        return configuration;
    }

    private static List<Setting> readNamed(Path file, Configuration origin) {
        try (InputStream in = new FileInputStream(file.toFile())) {
            return PropertiesFile.read(in, file.toString());
        } catch (IOException e) {
            throw origin.settings("").invalid("config", "cannot read " + e.getMessage());
        }
    }

    private static List<Setting> readDefault() {
        File local = new File(FILE_NAME);
        boolean isLocal = local.exists();
        try (InputStream in = isLocal ? new FileInputStream(local) : fromClassPath()) {
            return in == null ? List.of() : PropertiesFile.read(in, isLocal ? FILE_NAME : "classpath:" + FILE_NAME);
        } catch (IOException e) {
            throw new ConfigException("cannot read " + FILE_NAME + ": " + e.getMessage());
        }
    }

    private static @Nullable InputStream fromClassPath() {
        ClassLoader application = Thread.currentThread().getContextClassLoader();
        ClassLoader own = Sources.class.getClassLoader();
        InputStream in = application == null ? null : open(application);
        return in != null || own == null || own.equals(application) ? in : open(own);
    }

    private static @Nullable InputStream open(ClassLoader loader) {
        return loader.getResourceAsStream(FILE_NAME);
    }
}
