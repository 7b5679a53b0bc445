package io.flintlog.importer.model;

import io.flintlog.importer.syntax.Origin;
import io.flintlog.internal.diagnostics.Diagnostics;

/**
 * Something to know about a translation.
 *
 * @param isReported true for a part with no equivalent; false for what only a reader of the printed keys needs
 */
public record Finding(Origin origin, String text, boolean isReported) {
    @Override
    public String toString() {
        return Diagnostics.oneLine(origin + ": " + text);
    }
}
