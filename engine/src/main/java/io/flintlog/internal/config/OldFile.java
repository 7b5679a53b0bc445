package io.flintlog.internal.config;

import io.flintlog.ConfigException;
import io.flintlog.internal.config.OldFileTranslator.Translation;
import io.flintlog.internal.diagnostics.Diagnostics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The Logback or Log4j 2 file that an engine uses, as it was last translated. */
final class OldFile {
    private final OldFileTranslator translator;
    private final List<FileContent> files;
    private final @Nullable HostEnvironment host;
    private final Set<String> reported;
    private volatile Translation latest;

    /** Translates the files. A report that is in the set is not given again. */
    OldFile(List<FileContent> files, @Nullable HostEnvironment host, Set<String> reported) {
        OldFileTranslator provider = new Providers<>(OldFileTranslator.class).next();
        if (provider == null) {
            throw new ConfigException(files.get(0).name() + " is a Logback or Log4j file. Reading it needs the artifact"
                    + " io.flintlog:flintlog-dropin or io.flintlog:flintlog-import, and in a merged jar their"
                    + " META-INF/services files");
        }
        this.translator = provider;
        this.files = files;
        this.host = host;
        this.reported = reported;
        this.latest = translate(files);
    }

    private Translation translate(List<FileContent> contents) {
        try {
            return translator.translate(contents, host);
        } catch (ConfigException malformed) {
            throw malformed;
        } catch (RuntimeException | LinkageError | StackOverflowError failure) {
            // A library that it needs may have been excluded, and a log call must not throw for that.
            throw new ConfigException("cannot translate " + name() + ": " + Diagnostics.describe(failure));
        }
    }

    String name() {
        return files.get(0).name();
    }

    List<Setting> settings() {
        return latest.settings();
    }

    void report(Configuration configuration) {
        for (String report : latest.reports()) {
            if (reported.add(report)) {
                configuration.warn(report);
            }
        }
    }

    /** The files that are watched, as they were when they were translated. */
    List<FileContent> watched() {
        List<FileContent> watched = new ArrayList<>();
        for (FileContent file : latest.watched()) {
            if (file.canBeWatched()) {
                watched.add(file);
            }
        }
        return watched;
    }

    /** Translates again only after a change, since a timestamp in a file's name would otherwise move on. */
    void refresh() throws IOException {
        for (FileContent file : watched()) {
            if (!file.reread().holdsTheSameAs(file)) {
                List<FileContent> now = new ArrayList<>();
                for (FileContent main : files) {
                    now.add(main.canBeWatched() ? main.reread() : main);
                }
                latest = translate(now);
                return;
            }
        }
    }
}
