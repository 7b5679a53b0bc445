package io.flintlog.cli;

import io.flintlog.ConfigException;
import io.flintlog.internal.config.Configuration;
import io.flintlog.internal.config.Setting;
import java.time.Duration;
import java.util.List;

/** Reads an option's value by the rules of a duration in the configuration. */
final class DurationOption {
    private DurationOption() {}

    static Duration parse(String option, String value) {
        Configuration configuration = new Configuration(false);
        configuration.putAll(List.of(new Setting(option, value, "command line")));
        Duration duration = configuration.settings("").duration(option, Duration.ZERO);
        if (duration.isZero()) {
            throw new ConfigException(option + " needs a duration, such as 10s");
        }
        return duration;
    }
}
