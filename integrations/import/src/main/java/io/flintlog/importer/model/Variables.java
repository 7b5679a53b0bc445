package io.flintlog.importer.model;

import io.flintlog.importer.syntax.Origin;

/** Replaces the {@code ${...}} in a value, as one of the old libraries does. */
public interface Variables {
    /** Variables that refer to each other can make a value of any size, or none at all. */
    int MAX_DEPTH = 32;

    int MAX_STEPS = 200_000;
    int MAX_LENGTH = 1 << 16;

    Text expand(String raw, Origin origin);

    /** The index of the brace that closes the one before {@code from}, or -1. */
    static int closingBrace(String text, int from) {
        int depth = 1;
        for (int at = from; at < text.length(); at++) {
            depth += text.charAt(at) == '{' ? 1 : text.charAt(at) == '}' ? -1 : 0;
            if (depth == 0) {
                return at;
            }
        }
        return -1;
    }

    /** The index of the {@code :-} between a reference's name and its default, or -1. */
    static int defaultSeparator(String reference) {
        int depth = 0;
        for (int at = 0; at < reference.length(); at++) {
            depth += reference.charAt(at) == '{' ? 1 : reference.charAt(at) == '}' ? -1 : 0;
            if (depth == 0 && reference.startsWith(":-", at)) {
                return at;
            }
        }
        return -1;
    }
}
