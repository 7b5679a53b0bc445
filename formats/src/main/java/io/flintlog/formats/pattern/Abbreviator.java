package io.flintlog.formats.pattern;

/** Shortens a dotted name. The results are cached further out, so it need not be quick. */
class Abbreviator {
    static final Abbreviator NONE = new Abbreviator();

    String abbreviate(String name) {
        return name;
    }
}
