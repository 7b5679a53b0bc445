package io.flintlog.importer.logback;

/** Gives tests the built-in form of Boot's includes, which is never used while Boot's jar is on the class path. */
public final class BootIncludesAccess {
    private BootIncludesAccess() {}

    public static String bodyOf(String resource) {
        return BootIncludes.of(resource).replaceAll("</?included>", "");
    }
}
