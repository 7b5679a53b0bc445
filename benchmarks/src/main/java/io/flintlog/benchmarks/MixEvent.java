package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.service.Statement;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An event of the mix, as a line must show it.
 *
 * @param built the message of a concatenated statement
 */
record MixEvent(
        Statement statement,
        String logger,
        @Nullable String built,
        List<Object> arguments,
        Map<String, String> context,
        @Nullable Throwable failure) {
    String level() {
        return statement.severity().name();
    }

    /** The message of the fluent API, whose values are fields. */
    String headline() {
        return built == null ? statement.headline() : built;
    }

    /** The message with the arguments filled in. */
    String message() {
        StringBuilder message = new StringBuilder(headline());
        for (int i = 0; i < arguments.size(); i++) {
            message.append(statement
                    .arguments()
                    .get(i)
                    .phrase()
                    .replace("{}", arguments.get(i).toString()));
        }
        return message.toString();
    }

    /** Whether this is the trace of the exception and its cause, or empty for an event that has none. */
    boolean isStack(String stack) {
        if (failure == null) {
            return stack.isEmpty();
        }
        int cause = stack.indexOf("Caused by: " + failure.getCause());
        return stack.startsWith(failure.toString()) && cause > 0 && MixLine.isDeep(stack.substring(0, cause));
    }
}
