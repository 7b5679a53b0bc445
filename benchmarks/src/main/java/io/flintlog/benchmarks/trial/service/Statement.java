package io.flintlog.benchmarks.trial.service;

import java.util.List;

/**
 * One logging statement of the imagined service.
 *
 * @param logger an index into {@link Mix#loggers}
 * @param headline the message without its values
 * @param template the headline, and a phrase with {@code {}} for each argument
 * @param concatenated whether the caller builds the message itself, so that it is new each time
 */
public record Statement(
        int logger,
        Severity severity,
        String headline,
        String template,
        List<Argument> arguments,
        boolean concatenated) {
    /** DEBUG is disabled, and every ERROR has an exception. */
    public enum Severity {
        DEBUG,
        INFO,
        WARN,
        ERROR
    }

    /**
     * A value of a statement.
     *
     * @param key its name as a field
     * @param phrase its part of the template
     */
    public record Argument(Kind kind, String key, String phrase) {}
}
