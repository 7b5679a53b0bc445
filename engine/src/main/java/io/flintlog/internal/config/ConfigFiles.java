package io.flintlog.internal.config;

import io.flintlog.ConfigException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Chooses and reads the files of one start: that of Flintlog's keys, and an old file beneath it. */
final class ConfigFiles {
    /** Whether files that no key names are looked for. */
    enum Search {
        NONE,
        /** For a preview, which must leave the reports to the real start. */
        QUIET,
        REPORTING
    }

    private static final String FILE_NAME = "flintlog.properties";
    private static final String REMEDY = "going on without the file";

    /** A framework starts the engine several times, and what a file on the class path lacks is said once. */
    private static final Set<String> REPORTED = Collections.synchronizedSet(new HashSet<>());

    private final Configuration configuration;
    private final @Nullable HostEnvironment host;
    private final Search search;
    private @Nullable OldFile old;
    private @Nullable FileContent watchedOwn;
    private List<Setting> own = List.of();

    ConfigFiles(Configuration configuration, @Nullable HostEnvironment host, Search search) {
        this.configuration = configuration;
        this.host = host;
        this.search = search;
    }

    /** A file that cannot be used is rejected, and the other one still counts. */
    void read(List<Setting> stronger) {
        boolean isNamed = true;
        try {
            isNamed = readNamed(stronger, false);
        } catch (ConfigException unusable) {
            configuration.reject(unusable, REMEDY);
        }
        if (search == Search.NONE || (isNamed && old == null)) {
            return;
        }
        try {
            readDefault();
        } catch (ConfigException unusable) {
            configuration.reject(unusable, REMEDY);
        }
        try {
            if (!isNamed && (own.isEmpty() || !readNamed(own, true))) {
                findOld();
            }
        } catch (ConfigException unusable) {
            configuration.reject(unusable, REMEDY);
        }
    }

    List<Setting> settings() {
        return combine(old, own);
    }

    static List<Setting> combine(@Nullable OldFile old, List<Setting> own) {
        if (old == null) {
            return own;
        }
        List<Setting> both = new ArrayList<>(old.settings());
        both.addAll(own);
        return both;
    }

    @Nullable
    ConfigFile watchable() {
        if (old == null && watchedOwn == null) {
            return null;
        }
        ConfigFile file = new ConfigFile(old, watchedOwn, own);
        return file.canBeWatched() ? file : null;
    }

    /** Reads the file that the key {@code config} names among the settings. False if there is none to read. */
    private boolean readNamed(List<Setting> settings, boolean onlyOld) {
        Configuration origin = new Configuration(false).silenced();
        origin.putAll(settings);
        ScopedSettings keys = origin.settings("");
        String location = keys.text("config");
        if (location == null || (onlyOld && !OldFiles.isOld(location))) {
            return false;
        }
        try {
            Path path = FileContent.isLocation(location) ? null : keys.path("config");
            FileContent file = path == null ? FileContent.at(location) : FileContent.onDisk(path.toFile());
            if (OldFiles.isOld(file)) {
                useOld(List.of(file), new HashSet<>());
            } else {
                useOwn(file);
            }
            return true;
        } catch (IOException e) {
            throw keys.invalid("config", "cannot read " + e.getMessage());
        }
    }

    private void readDefault() {
        File local = new File(FILE_NAME);
        try {
            if (local.exists()) {
                useOwn(FileContent.onDisk(local));
                return;
            }
            try (InputStream in = fromClassPath()) {
                if (in != null) {
                    own = PropertiesFile.read(in, "classpath:" + FILE_NAME);
                }
            }
        } catch (IOException e) {
            throw new ConfigException("cannot read " + FILE_NAME + ": " + e.getMessage());
        }
    }

    private static @Nullable InputStream fromClassPath() {
        ClassLoader application = Thread.currentThread().getContextClassLoader();
        ClassLoader own = ConfigFiles.class.getClassLoader();
        InputStream in = application == null ? null : application.getResourceAsStream(FILE_NAME);
        return in != null || own == null || own.equals(application) ? in : own.getResourceAsStream(FILE_NAME);
    }

    private void useOwn(FileContent file) throws IOException {
        watchedOwn = file.canBeWatched() ? file : null;
        own = PropertiesFile.read(file.open(), file.name());
    }

    private void useOld(List<FileContent> files, Set<String> reported) {
        old = new OldFile(files, host, reported);
        if (search != Search.QUIET) {
            old.report(configuration);
        }
    }

    private void findOld() {
        if (!DropIn.isPresent()) {
            // Only a program that logs through SLF4J can have moved here, so no other pays for the search.
            if (search != Search.QUIET && hasClass("io.flintlog.slf4j.JulIntegration")) {
                warnOnce(OldFiles.warningOfLeftOver(host != null));
            }
            return;
        }
        List<String> found = OldFiles.candidates(host != null, false);
        if (found.size() > 1) {
            warnOnce(found.get(0) + " is used, and " + found.get(1)
                    + " is ignored. To choose, name one in the key config");
        }
        if (!found.isEmpty()) {
            useOld(OldFiles.read(found.get(0)), REPORTED);
        }
    }

    private void warnOnce(@Nullable String warning) {
        if (warning != null && search != Search.QUIET && REPORTED.add(warning)) {
            configuration.warn(warning);
        }
    }

    static boolean hasClass(String name) {
        try {
            Class.forName(name, false, ConfigFiles.class.getClassLoader());
            return true;
        } catch (ClassNotFoundException | LinkageError absent) {
            return false;
        }
    }
}
