package io.flintlog.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.ConfigException;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.logging.LoggingSystem;

/**
 * Boot's default patterns and levels. They differ from version to version, so they are read from the files in its own
 * jar. Those are small and regular, and an XML parser would take longer to load than all of the rest.
 *
 * @param properties the variables that the file defines, not yet resolved
 * @param levels the loggers that Boot quietens
 */
record BootDefaults(Map<String, String> properties, Map<String, String> levels) {
    private static final Pattern PROPERTY =
            Pattern.compile("(?i)<property name=\"(\\w+)\"(?: value=\"([^\"]*)\"|>([^<]*)<)");
    private static final Pattern LOGGER = Pattern.compile("(?i)<logger name=\"([^\"]+)\" level=\"(\\w+)\"");

    static BootDefaults read(boolean log4j) {
        String text = textOf(log4j ? "log4j2/log4j2-file.xml" : "logback/defaults.xml");
        BootDefaults defaults = new BootDefaults(new LinkedHashMap<>(), new LinkedHashMap<>());
        for (Matcher found = PROPERTY.matcher(text); found.find(); ) {
            defaults.properties.put(found.group(1), found.group(2) != null ? found.group(2) : found.group(3));
        }
        for (Matcher found = LOGGER.matcher(text); found.find(); ) {
            defaults.levels.put(found.group(1), found.group(2));
        }
        return defaults;
    }

    private static String textOf(String file) {
        try (InputStream in = LoggingSystem.class.getResourceAsStream(file)) {
            if (in == null) {
                throw new IOException("it is not in Spring Boot's jar");
            }
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException unreadable) {
            throw new ConfigException("cannot read Spring Boot's defaults, " + file + ": " + unreadable.getMessage());
        }
    }

    /** Whether the application's version of Boot is older than this one. */
    static boolean isBefore(int major, int minor) {
        String[] parts = SpringBootVersion.getVersion().split("\\D", -1);
        int ownMajor = Integer.parseInt(parts[0]);
        return ownMajor < major || (ownMajor == major && Integer.parseInt(parts[1]) < minor);
    }

    /** Whether Boot would bring a Logback before 1.6, which lists the MDC in the order of a hash map. */
    static boolean hasOldLogback() {
        return isBefore(4, 2);
    }
}
