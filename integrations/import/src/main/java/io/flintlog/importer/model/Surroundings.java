package io.flintlog.importer.model;

import io.flintlog.importer.syntax.Origin;
import io.flintlog.internal.config.FileContent;
import io.flintlog.internal.config.HostEnvironment;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What one translation may ask of the world around the file, and what it has to say. */
public final class Surroundings {
    /** The end of every report on code that saw events before they were written. */
    public static final String UNMASKED = " If it masked secrets, they are now written unmasked:"
            + " set redact.keys or redact.patterns in flintlog.properties";

    private final FileContent main;
    private final @Nullable HostEnvironment host;
    private final boolean isPrinted;
    private final List<String> profiles;
    private final Set<Finding> findings = new LinkedHashSet<>();
    private final List<FileContent> included = new ArrayList<>();
    private final Set<String> subjects = new LinkedHashSet<>();
    private boolean isIncomplete;

    /**
     * Nothing has been read yet.
     *
     * @param isPrinted whether the keys are for use elsewhere, and not for this JVM
     * @param profiles Spring's active profiles, for want of a host; if none, the environment's
     */
    public Surroundings(FileContent main, @Nullable HostEnvironment host, boolean isPrinted, List<String> profiles) {
        this.main = main;
        this.host = host;
        this.isPrinted = isPrinted;
        this.profiles = profiles;
    }

    public FileContent main() {
        return main;
    }

    public @Nullable HostEnvironment host() {
        return host;
    }

    public boolean isPrinted() {
        return isPrinted;
    }

    /** Whether the text lacks a variable here that the printed keys leave to the place where they are used. */
    public boolean isKnownOnlyLater(Text text) {
        return isPrinted && !text.missing().isEmpty() && text.references().containsAll(text.missing());
    }

    /** For a part that has no equivalent. */
    public void report(Origin origin, String text) {
        findings.add(new Finding(origin, text, true));
    }

    /** For what a file may use in many places. */
    public void reportOnce(String subject, Origin origin, String text) {
        if (subjects.add(subject)) {
            report(origin, text);
        }
    }

    /** For a part that could not be read, and may have held appenders. */
    public void reportGap(Origin origin, String text) {
        isIncomplete = true;
        report(origin, text);
    }

    public boolean isIncomplete() {
        return isIncomplete;
    }

    public void note(Origin origin, String text) {
        findings.add(new Finding(origin, text, false));
    }

    /** The present value, for where a reference cannot stay. */
    public String settle(Text text, Origin origin) {
        noteSettled(text.references(), origin);
        return text.value();
    }

    public void noteSettled(Collection<String> names, Origin origin) {
        if (!names.isEmpty()) {
            note(
                    origin,
                    "this depends on " + String.join(", ", names) + ", and was decided for the present environment");
        }
    }

    /** A value for a report. What came from the environment may be a secret, so its name stands for it. */
    public static String quoted(Text text) {
        return "\"" + text.template() + "\"";
    }

    public List<Finding> findings() {
        return List.copyOf(findings);
    }

    public List<FileContent> included() {
        return included;
    }

    /** Reads a path, or a {@code file:} or {@code classpath:} location. */
    public FileContent open(String location) throws IOException {
        FileContent file = FileContent.at(location);
        included.add(file);
        return file;
    }

    /**
     * Null if there is no such resource.
     *
     * @param mayBeBeside whether to look beside the main file too, where the command finds an application's resources
     */
    public @Nullable FileContent resource(String name, boolean mayBeBeside) throws IOException {
        FileContent file = FileContent.onClassPath(name);
        File path = main.path();
        if (file == null && mayBeBeside && path != null) {
            File beside = new File(path.getAbsoluteFile().getParentFile(), name);
            file = beside.isFile() ? FileContent.onDisk(beside) : null;
        }
        if (file != null) {
            included.add(file);
        }
        return file;
    }

    /** A system property. Spring Boot gives its variables to the old libraries as such. */
    public @Nullable String systemProperty(String name) {
        String value = host == null ? null : host.variable(name);
        return value != null || name.isEmpty() ? value : System.getProperty(name);
    }

    /** A property of Spring's. Without Spring it comes from the two sources that need no application. */
    public @Nullable String springProperty(String name) {
        if (host != null) {
            return host.property(name);
        }
        String value = systemProperty(name);
        String variable = name.toUpperCase(Locale.ROOT).replace('.', '_');
        value = value != null ? value : System.getenv(variable.replace("-", ""));
        return value != null ? value : System.getenv(variable.replace('-', '_'));
    }

    public void noteSpringProperty(String name, Origin origin) {
        note(
                origin,
                "${" + name + "} must now be a system property or an environment variable; it was Spring's property");
    }

    /** Whether one of the comma-separated profile expressions holds. */
    public boolean acceptsProfiles(String expressions, Origin origin) {
        List<String> active = activeProfiles();
        boolean accepts = false;
        try {
            for (String part : expressions.split(",", -1)) {
                String expression = part.strip();
                if (!expression.isEmpty()) {
                    accepts |= host != null ? host.acceptsProfiles(expression) : Profiles.accept(expression, active);
                }
            }
        } catch (IllegalArgumentException malformed) {
            throw origin.malformed("the profile expression \"" + expressions + "\" is malformed");
        }
        note(
                origin,
                "the part for the profile \"" + expressions + "\" is " + (accepts ? "included" : "left out") + ", with "
                        + String.join(", ", active) + " active; --profile chooses");
        return accepts;
    }

    private List<String> activeProfiles() {
        if (!profiles.isEmpty()) {
            return profiles;
        }
        String named = springProperty("spring.profiles.active");
        return named == null || named.isBlank()
                ? List.of("default")
                : List.of(named.strip().split("\\s*,\\s*"));
    }

    public static String hostName(boolean canonical) {
        try {
            InetAddress local = InetAddress.getLocalHost();
            return canonical ? local.getCanonicalHostName() : local.getHostName();
        } catch (UnknownHostException unknown) {
            return "UNKNOWN_LOCALHOST";
        }
    }
}
