package io.flintlog.internal.config;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An engine's files as they were at one moment: that of Flintlog's keys, and an old file beneath it. */
public final class ConfigFile {
    private final @Nullable OldFile old;

    /** Null unless it is watched. */
    private final @Nullable FileContent own;

    /** The keys of a file that is not watched. */
    private final List<Setting> fixed;

    /** The own file first. */
    private final List<FileContent> watched;

    private final String name;

    ConfigFile(@Nullable OldFile old, @Nullable FileContent own, List<Setting> fixed) {
        this.old = old;
        this.own = own;
        this.fixed = fixed;
        this.watched = new ArrayList<>();
        if (own != null) {
            watched.add(own);
        }
        if (old != null) {
            watched.addAll(old.watched());
        }
        this.name = watched.isEmpty() ? "" : watched.get(0).name();
    }

    private ConfigFile(ConfigFile earlier, List<FileContent> watched, String name) {
        this.old = earlier.old;
        this.own = earlier.own == null ? null : watched.get(0);
        this.fixed = earlier.fixed;
        this.watched = watched;
        this.name = name;
    }

    ConfigFile reread() throws IOException {
        List<FileContent> now = new ArrayList<>();
        // The old file is asked again, since a reload may have changed what it includes.
        for (FileContent file : new ConfigFile(old, own, fixed).watched) {
            now.add(file.reread());
        }
        int changed = firstDifference(now);
        return new ConfigFile(this, now, changed < now.size() ? now.get(changed).name() : name);
    }

    private int firstDifference(List<FileContent> others) {
        int at = 0;
        while (at < watched.size() && at < others.size() && watched.get(at).holdsTheSameAs(others.get(at))) {
            at++;
        }
        return at;
    }

    boolean canBeWatched() {
        return !watched.isEmpty();
    }

    int emptyFiles() {
        int count = 0;
        for (FileContent file : watched) {
            count += file.isEmpty() ? 1 : 0;
        }
        return count;
    }

    boolean holdsTheSameAs(ConfigFile other) {
        return watched.size() == other.watched.size() && firstDifference(other.watched) == watched.size();
    }

    /** Null if there is none. It is translated again if it has changed. */
    @Nullable
    OldFile currentOldFile() throws IOException {
        if (old != null) {
            old.refresh();
        }
        return old;
    }

    List<Setting> ownSettings() throws IOException {
        return own == null ? fixed : PropertiesFile.read(own.open(), own.name());
    }

    /** The name of the file that changed last. */
    public String name() {
        return name;
    }
}
