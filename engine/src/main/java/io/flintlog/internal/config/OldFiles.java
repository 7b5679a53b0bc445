package io.flintlog.internal.config;

import io.flintlog.ConfigException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Finds a Logback or Log4j 2 file where its own library would look, and tells one from a file of Flintlog's keys. */
public final class OldFiles {
    private static final String CLASS_PATH = "classpath:";
    private static final String LOGBACK_PROPERTY = "logback.configurationFile";
    private static final String[] LOG4J_PROPERTIES = {"log4j2.configurationFile", "log4j.configurationFile"};
    private static final String[] LOGBACK_ENDINGS = {".xml"};
    private static final String[] LOG4J_ENDINGS = {".properties", ".yaml", ".yml", ".json", ".jsn", ".xml"};

    private static final List<String> OLD_KEYS = List.of("appender.", "logger.", "rootlogger", "log4j.");
    private static final List<String> OWN_KEYS =
            List.of("flintlog.", "sink.", "level", "format", "pattern", "redact.", "queue.", "service.", "recorder.");

    private OldFiles() {}

    /**
     * The location of the old file that the drop-in would use, or null.
     *
     * @param withSpring whether to look as Spring Boot does
     */
    public static @Nullable String find(boolean withSpring) {
        List<String> found = candidates(withSpring, false);
        return found.isEmpty() ? null : found.get(0);
    }

    /** Whether the location holds an old file. One that cannot be read, or read twice, is judged by its name. */
    public static boolean isOld(String location) {
        try {
            boolean canLook = FileContent.isLocation(location) || new File(location).isFile();
            return canLook ? isOld(FileContent.at(location)) : hasOldName(location);
        } catch (IOException unreadable) {
            return hasOldName(location);
        }
    }

    /** The content alone decides, so that a file of Flintlog's keys may have any name. */
    static boolean isOld(FileContent file) throws IOException {
        boolean isFirst = true;
        boolean hasOldKey = false;
        boolean hasOwnKey = false;
        // ASCII without the zeros of UTF-16 is enough to tell, and leaves warnings about encodings to the real reader.
        StringBuilder line = new StringBuilder();
        for (byte next : file.open().readAllBytes()) {
            if (next == '\n' || next == '\r') {
                line.setLength(0);
            } else if (next > ' ' && line.length() < 16) {
                String start = line.append(Character.toLowerCase((char) next)).toString();
                if ((isFirst && (next == '<' || next == '{'))
                        || start.equals("configuration:")
                        || start.equals("\"configuration\":")) {
                    return true;
                }
                isFirst = false;
                hasOldKey |= OLD_KEYS.contains(start);
                hasOwnKey |= OWN_KEYS.contains(start);
            }
        }
        return hasOldKey && !hasOwnKey;
    }

    private static boolean hasOldName(String location) {
        String name = new File(location).getName().toLowerCase(Locale.ROOT);
        return name.contains("log4j") || name.contains("logback") || name.endsWith(".xml");
    }

    /** Reads what {@link #find} gave. Log4j's property may list several files. */
    static List<FileContent> read(String locations) {
        List<FileContent> files = new ArrayList<>();
        boolean isList = locations.equals(namedByLog4j(false));
        for (String part : isList ? locations.split(",", -1) : new String[] {locations}) {
            String location = part.strip();
            try {
                // Both libraries take a plain name for a resource too.
                boolean isResource = !FileContent.isLocation(location) && !new File(location).exists();
                FileContent resource = isResource ? FileContent.onClassPath(location) : null;
                files.add(resource != null ? resource : FileContent.at(location));
            } catch (IOException e) {
                throw new ConfigException("cannot read " + e.getMessage());
            }
        }
        return files;
    }

    /** The warning for an old file that nothing reads, or null. For a start without the drop-in. */
    static @Nullable String warningOfLeftOver(boolean withSpring) {
        for (String location : candidates(withSpring, true)) {
            boolean isLogback = location.startsWith(CLASS_PATH + "logback")
                    || location.equals(System.getProperty(LOGBACK_PROPERTY));
            if (!ConfigFiles.hasClass(
                    isLogback ? "ch.qos.logback.classic.Level" : "org.apache.logging.log4j.core.Filter")) {
                return new Setting("config", location, "").shownValue()
                        + " is ignored. To keep using it, add the dependency io.flintlog:flintlog-dropin."
                        + " Or turn it into flintlog.properties with the command \"flintlog import\", and delete it";
            }
        }
        return null;
    }

    /** At most one for each library, the likelier first. */
    static List<String> candidates(boolean withSpring, boolean quickly) {
        List<String> found = new ArrayList<>();
        // Spring Boot ignores Logback's property.
        String named = withSpring ? null : nonBlank(System.getProperty(LOGBACK_PROPERTY));
        named = named != null ? named : namedByLog4j(quickly);
        if (named != null) {
            found.add(named);
            return found;
        }
        String logback = search("logback", LOGBACK_ENDINGS, withSpring, quickly);
        String log4j = search("log4j2", LOG4J_ENDINGS, withSpring, quickly);
        if (logback != null) {
            found.add(CLASS_PATH + logback);
        }
        if (log4j != null) {
            // Some libraries ship a file by mistake, and the application's own comes first.
            boolean isLikelier = logback != null && isInLibrary(logback) && !isInLibrary(log4j);
            found.add(isLikelier ? 0 : found.size(), CLASS_PATH + log4j);
        }
        return found;
    }

    private static boolean isInLibrary(String resource) {
        URL url = FileContent.find(resource);
        return url != null
                && !url.getProtocol().equals("file")
                && !url.toString().contains("-INF/classes");
    }

    private static @Nullable String namedByLog4j(boolean quickly) {
        String named = null;
        for (String property : LOG4J_PROPERTIES) {
            named = named != null ? named : nonBlank(System.getProperty(property));
        }
        named = named != null ? named : nonBlank(System.getenv("LOG4J_CONFIGURATION_FILE"));
        return named != null || quickly ? named : namedInComponentFile();
    }

    private static @Nullable String namedInComponentFile() {
        try {
            FileContent file = FileContent.onClassPath("log4j2.component.properties");
            if (file == null) {
                return null;
            }
            Properties properties = new Properties();
            properties.load(file.open());
            return nonBlank(properties.getProperty(LOG4J_PROPERTIES[0], properties.getProperty(LOG4J_PROPERTIES[1])));
        } catch (IOException | IllegalArgumentException e) {
            throw new ConfigException("cannot read log4j2.component.properties: " + e.getMessage());
        }
    }

    private static @Nullable String nonBlank(@Nullable String text) {
        return text == null || text.isBlank() ? null : text;
    }

    private static @Nullable String search(String library, String[] endings, boolean withSpring, boolean quickly) {
        String[] kinds =
                withSpring ? new String[] {"-test", "", "-test-spring", "-spring"} : new String[] {"-test", ""};
        for (String kind : kinds) {
            for (String ending : endings) {
                String name = library + kind + ending;
                if (quickly ? isInApplicationLoader(name) : FileContent.find(name) != null) {
                    return name;
                }
            }
        }
        return null;
    }

    /** A module asks its own loader alone. Most of the time of {@code getResource} goes to searching the JDK. */
    private static boolean isInApplicationLoader(String resource) {
        ClassLoader application = Thread.currentThread().getContextClassLoader();
        Module module = application == null ? OldFiles.class.getModule() : application.getUnnamedModule();
        try (InputStream in = module.getResourceAsStream(resource)) {
            return in != null;
        } catch (IOException unreadable) {
            return false;
        }
    }
}
