package io.flintlog.internal.config;

import io.flintlog.internal.diagnostics.Daemons;
import java.io.IOException;

/** Notices new content in the configuration files. Times and inodes are not asked: links and quick edits fool them. */
public final class FileWatch {
    /** An editor may be in mid-save, so a change counts once two looks agree. */
    private static final long SETTLE_NANOS = 20_000_000;

    private ConfigFile seen;
    private int emptyBefore;

    public FileWatch(ConfigFile file) {
        seen = file;
    }

    public boolean hasChanged() throws IOException {
        ConfigFile first = seen.reread();
        // A shell's > empties the file long before a slow command fills it.
        boolean newlyEmpty = first.emptyFiles() > emptyBefore;
        emptyBefore = first.emptyFiles();
        if (first.holdsTheSameAs(seen) || newlyEmpty) {
            return false;
        }
        Daemons.park(SETTLE_NANOS);
        if (!first.reread().holdsTheSameAs(first)) {
            return false;
        }
        seen = first;
        return true;
    }

    public ConfigFile content() {
        return seen;
    }
}
