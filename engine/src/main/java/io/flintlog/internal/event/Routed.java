package io.flintlog.internal.event;

import org.jspecify.annotations.Nullable;

/** A live event, which is routed by its real component even if redaction hides that. */
public interface Routed {
    /** For choosing a destination only: it must never be written. */
    @Nullable
    String realComponent();
}
