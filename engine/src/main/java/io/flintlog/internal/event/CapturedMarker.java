package io.flintlog.internal.event;

import java.util.List;

/** A marker of SLF4J or Log4j, with those that it refers to. Immutable, and free of cycles. */
public record CapturedMarker(String name, List<CapturedMarker> references) {
    /** The key of the field that lists the names of an event's markers. */
    public static final String KEY = "markers";
}
