package io.flintlog.internal.config;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Gathers the settings of all sources, weakest first. */
public final class Sources {
    static final String ENVIRONMENT = "environment variable ";

    private Sources() {}

    /** For the global engine. */
    public static Configuration all(Blueprint blueprint, boolean lenient) {
        return withFile(blueprint, aboveFile(blueprint), new Configuration(lenient), ConfigFiles.Search.REPORTING);
    }

    /** What the implicit start would read now. It reports nothing, and leaves alone a file that can be read only once. */
    public static Configuration preview() {
        Blueprint blueprint = new Blueprint();
        List<Setting> stronger = aboveFile(blueprint);
        Configuration configuration = new Configuration(true).silenced();
        configuration.putAll(stronger);
        String named = configuration.settings("").text("config");
        boolean isPipe = named != null && new File(named).exists() && !new File(named).isFile();
        return isPipe
                ? configuration
                : withFile(blueprint, stronger, new Configuration(true).silenced(), ConfigFiles.Search.QUIET);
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
        configuration.file = earlier.file;
        return finish(configuration, blueprint, earlier.dropIn, earlier.fromFile, stronger);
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
        return withFile(blueprint, blueprint.settings, new Configuration(false), ConfigFiles.Search.NONE);
    }

    /** For a command that reads logs. */
    public static Configuration commandLineOnly(Blueprint blueprint) {
        return withFile(blueprint, blueprint.overrides, new Configuration(false), ConfigFiles.Search.NONE);
    }

    /** A strict configuration with the files' new content, and the other sources as they were at the start. */
    public static Configuration reloaded(Configuration earlier, Blueprint blueprint, ConfigFile file)
            throws IOException {
        Configuration configuration = new Configuration(false);
        OldFile old = file.currentOldFile();
        List<Setting> fromFiles = ConfigFiles.combine(old, file.ownSettings());
        if (old != null) {
            old.report(configuration);
        }
        configuration.file = file;
        return finish(configuration, blueprint, earlier.dropIn, fromFiles, earlier.aboveFile);
    }

    private static Configuration withFile(
            Blueprint blueprint, List<Setting> stronger, Configuration configuration, ConfigFiles.Search search) {
        ConfigFiles files = new ConfigFiles(configuration, blueprint.host(), search);
        files.read(stronger);
        configuration.file = files.watchable();
        boolean dropIn = search != ConfigFiles.Search.NONE && DropIn.isPresent();
        return finish(configuration, blueprint, dropIn, files.settings(), List.copyOf(stronger));
    }

    private static Configuration finish(
            Configuration configuration,
            Blueprint blueprint,
            boolean dropIn,
            List<Setting> fromFiles,
            List<Setting> stronger) {
        configuration.dropIn = dropIn;
        configuration.fromFile = fromFiles;
        configuration.aboveFile = stronger;
        configuration.putAll(blueprint.presets);
        configuration.putAll(fromFiles);
        configuration.putAll(stronger);
        if (dropIn) {
            DropInDefaults.addTo(configuration, blueprint);
        }
        configuration.settings("").text("config");
        for (String key : blueprint.foreignKeys) {
            configuration.allow(key);
        }
        return configuration;
    }
}
