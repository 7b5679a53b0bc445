package io.flintlog.internal.config;

import io.flintlog.ConfigException;
import java.io.File;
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
        return withFile(blueprint, aboveFile(blueprint), new Configuration(lenient), true);
    }

    /** What the implicit start would read now. It reports nothing, and leaves alone a file that can be read only once. */
    public static Configuration preview() {
        Blueprint blueprint = new Blueprint();
        List<Setting> stronger = aboveFile(blueprint);
        Configuration configuration = new Configuration(true).silenced();
        configuration.putAll(stronger);
        String named = configuration.settings("").text("config");
        boolean isPipe = named != null && new File(named).exists() && !new File(named).isFile();
        return isPipe ? configuration : withFile(blueprint, stronger, new Configuration(true).silenced(), true);
    }

    /** For the engine that follows a closed one. The file counts as it was last applied, even if it is gone. */
    public static Configuration restarted(Configuration earlier, Blueprint blueprint) {
        return withFileOf(earlier, new Configuration(true), blueprint, aboveFile(blueprint));
    }

    /** The same settings, to be read again with no reports. */
    public static Configuration repeated(Configuration earlier, Blueprint blueprint) {
        return withFileOf(earlier, new Configuration(true).silenced(), blueprint, earlier.aboveFile);
    }

    private static Configuration withFileOf(
            Configuration earlier, Configuration configuration, Blueprint blueprint, List<Setting> stronger) {
        configuration.putAll(blueprint.presets);
        configuration.file = earlier.file;
        addFromFile(earlier.fromFile, configuration);
        return finish(configuration, blueprint, stronger);
    }

    private static List<Setting> aboveFile(Blueprint blueprint) {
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
        return stronger;
    }

    /** For an independent engine. */
    public static Configuration builderOnly(Blueprint blueprint) {
        return withFile(blueprint, blueprint.settings, new Configuration(false), false);
    }

    /** For a command that reads logs. */
    public static Configuration commandLineOnly(Blueprint blueprint) {
        return withFile(blueprint, blueprint.overrides, new Configuration(false), false);
    }

    /** A strict configuration with the file's new content, and the other sources as they were at the start. */
    public static Configuration reloaded(Configuration earlier, Blueprint blueprint, ConfigFile file)
            throws IOException {
        Configuration configuration = new Configuration(false);
        configuration.putAll(blueprint.presets);
        configuration.file = file;
        addFromFile(file.settings(), configuration);
        return finish(configuration, blueprint, earlier.aboveFile);
    }

    private static Configuration withFile(
            Blueprint blueprint, List<Setting> stronger, Configuration configuration, boolean search) {
        Configuration withoutFile = new Configuration(false);
        withoutFile.putAll(stronger);
        configuration.putAll(blueprint.presets);
        try {
            Path named = withoutFile.settings("").path("config");
            if (named != null) {
                addNamed(named, configuration, withoutFile);
            } else if (search) {
                addDefault(configuration);
            }
        } catch (ConfigException unreadable) {
            configuration.reject(unreadable, "going on without the file");
        }
        return finish(configuration, blueprint, List.copyOf(stronger));
    }

    private static Configuration finish(Configuration configuration, Blueprint blueprint, List<Setting> stronger) {
        configuration.aboveFile = stronger;
        configuration.putAll(stronger);
        configuration.settings("").text("config");
        for (String key : blueprint.foreignKeys) {
            configuration.allow(key);
        }
        return configuration;
    }

    private static void addNamed(Path file, Configuration configuration, Configuration origin) {
        try {
            add(ConfigFile.read(file.toFile()), configuration);
        } catch (IOException e) {
            throw origin.settings("").invalid("config", "cannot read " + e.getMessage());
        }
    }

    private static void addDefault(Configuration configuration) {
        File local = new File(FILE_NAME);
        try {
            if (local.exists()) {
                add(ConfigFile.read(local), configuration);
                return;
            }
            try (InputStream in = fromClassPath()) {
                if (in != null) {
                    addFromFile(PropertiesFile.read(in, "classpath:" + FILE_NAME), configuration);
                }
            }
        } catch (IOException e) {
            throw new ConfigException("cannot read " + FILE_NAME + ": " + e.getMessage());
        }
    }

    private static void add(ConfigFile file, Configuration configuration) throws IOException {
        configuration.file = file.isRegular() ? file : null;
        addFromFile(file.settings(), configuration);
    }

    private static void addFromFile(List<Setting> settings, Configuration configuration) {
        configuration.fromFile = settings;
        configuration.putAll(settings);
    }

    private static @Nullable InputStream fromClassPath() {
        ClassLoader application = Thread.currentThread().getContextClassLoader();
        ClassLoader own = Sources.class.getClassLoader();
        InputStream in = application == null ? null : application.getResourceAsStream(FILE_NAME);
        return in != null || own == null || own.equals(application) ? in : own.getResourceAsStream(FILE_NAME);
    }
}
