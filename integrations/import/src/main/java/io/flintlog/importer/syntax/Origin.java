package io.flintlog.importer.syntax;

import io.flintlog.ConfigException;
import io.flintlog.internal.diagnostics.Diagnostics;

/** A place in an old file. */
public record Origin(String file, long line) {
    /** The error for a file that cannot be used at all. */
    public ConfigException malformed(String cause) {
        return new ConfigException(Diagnostics.oneLine(this + ": " + cause));
    }

    @Override
    public String toString() {
        return file + ", line " + line;
    }
}
