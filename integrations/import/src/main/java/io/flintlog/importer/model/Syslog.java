package io.flintlog.importer.model;

import java.util.Locale;

/** What the syslog appenders of both libraries share. */
public final class Syslog {
    private static final String FACILITIES =
            "(?i)(log_)?(kern|user|mail|daemon|auth|syslog|lpr|news|uucp|cron|authpriv|ftp|ntp|audit|alert|clock|local[0-7])";

    private Syslog() {}

    public static void putFacility(Part part, Appender appender, String fallback) {
        Text facility = part.valid("facility", "a syslog facility", word -> word.matches(FACILITIES));
        Text named = facility == null ? Text.of(fallback) : facility;
        appender.keys()
                .put(
                        "facility",
                        named.isConstant()
                                ? Text.of(named.value().toLowerCase(Locale.ROOT).replace("log_", ""))
                                : named,
                        part.originOf("facility"));
    }
}
