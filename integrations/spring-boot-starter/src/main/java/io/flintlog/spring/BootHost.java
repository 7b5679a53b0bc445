package io.flintlog.spring;

import io.flintlog.internal.config.HostEnvironment;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ansi.AnsiColor;
import org.springframework.boot.ansi.AnsiOutput;
import org.springframework.boot.logging.LogFile;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Profiles;
import org.springframework.util.StringUtils;

/** An application's properties, profiles and logging variables. */
final class BootHost implements HostEnvironment {
    static final String ANSI = "spring.output.ansi.enabled";

    private final ConfigurableEnvironment environment;
    private final Map<String, String> variables = new HashMap<>();

    BootHost(ConfigurableEnvironment environment, @Nullable LogFile logFile) {
        this.environment = environment;
        new BootSystemProperties(environment, (name, value) -> {
                    if (value != null) {
                        variables.put(name, value);
                    }
                })
                .apply(logFile);
    }

    /** Either {@code always} or {@code never}, by Boot's setting and its own look at the terminal. */
    static String color() {
        return AnsiOutput.encode(AnsiColor.DEFAULT).isEmpty() ? "never" : "always";
    }

    @Override
    public @Nullable String property(String name) {
        return name.equals(ANSI) ? color() : environment.getProperty(name);
    }

    /** As a configuration file sees it: Boot leaves alone a system property that is set already. */
    @Override
    public @Nullable String variable(String name) {
        return name.isEmpty() ? null : System.getProperty(name, variables.get(name));
    }

    /** As Boot's default configuration sees it, where this application's properties come first. */
    @Nullable
    String ownVariable(String name) {
        String value = variables.containsKey(name) ? variables.get(name) : variable(name);
        return value != null ? value : System.getenv(name);
    }

    /** A comma list holds if any of its expressions does. */
    @Override
    public boolean acceptsProfiles(String expression) {
        String[] any = StringUtils.tokenizeToStringArray(expression, ",");
        return any.length > 0 && environment.acceptsProfiles(Profiles.of(any));
    }

    @Override
    public Map<String, String> structuredKeys(String format) {
        return new StructuredKeys(environment).of(format);
    }
}
