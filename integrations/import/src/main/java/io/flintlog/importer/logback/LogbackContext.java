package io.flintlog.importer.logback;

import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Patterns;
import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.syntax.Element;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What the parts of one Logback file share: variables, imports and conversion words. */
final class LogbackContext {
    private static final List<String> KNOWN_PACKAGES =
            List.of("ch.qos.logback.", "net.logstash.logback.", "org.springframework.boot.logging.logback.");

    final Surroundings surroundings;
    final LogbackVariables variables;
    final Patterns patterns;
    boolean showsPackaging;
    boolean numbersEvents;

    private final Map<String, String> imports = new HashMap<>();

    LogbackContext(Surroundings surroundings) {
        this.surroundings = surroundings;
        this.variables = new LogbackVariables(surroundings);
        this.patterns = new Patterns(surroundings, false);
    }

    Part part(Element element) {
        return new Part(element, variables, surroundings);
    }

    void addImport(String className) {
        imports.put(className.substring(className.lastIndexOf('.') + 1), className);
    }

    /** The full name in a part's {@code class} attribute; empty if it has none. */
    String classOf(Part part) {
        return fullName(part.word("class", ""));
    }

    String fullName(String name) {
        return imports.getOrDefault(name, name);
    }

    /** The simple name of a class of Logback, the Logstash encoder or Spring Boot; the full name of any other. */
    String kindOf(Part part) {
        return kindOf(classOf(part));
    }

    static String kindOf(String className) {
        // Projects such as RocketMQ move Logback into a package of their own.
        boolean isKnown = KNOWN_PACKAGES.stream().anyMatch(className::contains);
        return isKnown ? className.substring(className.lastIndexOf('.') + 1) : className;
    }
}
