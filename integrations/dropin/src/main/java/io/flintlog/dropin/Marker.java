package io.flintlog.dropin;

/** The engine looks for this class by name, to tell that the drop-in is there. */
final class Marker {
    private Marker() {}
}
