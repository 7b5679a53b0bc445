package io.flintlog.importer.logback;

import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.model.Text;
import io.flintlog.importer.syntax.Element;
import io.flintlog.importer.syntax.PropertiesSyntax;
import io.flintlog.importer.syntax.SourceText;
import io.flintlog.internal.config.FileContent;
import java.io.File;
import java.io.IOException;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/** The elements that define a variable, an import or a conversion word. */
final class Definitions {
    private static final int FORWARD_REFERENCES = 5;
    private static final Map<String, String> WORD_BY_CONVERTER = Map.ofEntries(
            Map.entry("ApplicationNameConverter", "applicationName"),
            Map.entry("ColorConverter", "clr"),
            Map.entry("CorrelationIdConverter", "correlationId"),
            Map.entry("EnclosedInSquareBracketsConverter", "esb"),
            Map.entry("ExtendedThrowableProxyConverter", "xEx"),
            Map.entry("ExtendedWhitespaceThrowableProxyConverter", "wEx"),
            Map.entry("HighlightingCompositeConverter", "highlight"),
            Map.entry("MessageConverter", "msg"),
            Map.entry("RootCauseFirstThrowableProxyConverter", "rEx"),
            Map.entry("ThrowableProxyConverter", "ex"),
            Map.entry("WhitespaceThrowableProxyConverter", "wex"));

    private final LogbackContext context;
    private final Surroundings surroundings;
    private final Instant start = Instant.now();

    Definitions(LogbackContext context) {
        this.context = context;
        this.surroundings = context.surroundings;
    }

    /** False if the element is not a definition. */
    boolean apply(Element element) {
        Part part = context.part(element);
        switch (element.kind()) {
            case "property", "variable", "substitutionproperty" -> property(part);
            case "springproperty" -> springProperty(part);
            case "timestamp" -> timestamp(part);
            case "define" -> define(part);
            case "import" -> context.addImport(part.word("class", ""));
            case "conversionrule" -> conversionRule(part);
            case "contextname" ->
                context.variables.setContextName(context.variables.expand(element.text(), element.origin()));
            case "insertfromjndi" ->
                part.report("JNDI is never asked; give \"" + part.word("as", "") + "\" as a system property");
            default -> {
                return false;
            }
        }
        return true;
    }

    private void put(Part part, String name, Text value) {
        context.variables.define(name, value, part.word("scope", "local"));
    }

    private void property(Part part) {
        Element.Attribute value = part.raw("value");
        if (value != null) {
            put(
                    part,
                    part.word("name", ""),
                    context.variables.expand(value.value().trim(), part.origin()));
        } else {
            propertyFile(part);
        }
    }

    private void propertyFile(Part part) {
        FileContent file = open(part, "its variables are not defined");
        if (file == null) {
            return;
        }
        List<Element.Attribute> entries = PropertiesSyntax.read(SourceText.of(file));
        // A value may refer to one further down, and that to another: Logback looks them up only when they are used.
        for (int round = 0; round < FORWARD_REFERENCES; round++) {
            for (Element.Attribute entry : entries) {
                String value = entry.value().trim();
                boolean refersToItself =
                        value.contains("${" + entry.name() + "}") || value.contains("${" + entry.name() + ":-");
                if (round == 0 || !refersToItself) {
                    put(part, entry.name(), context.variables.expand(value, entry.origin()));
                }
            }
        }
    }

    /** What a {@code file}, {@code resource} or {@code url} attribute names. Null, with a report, if it cannot be read. */
    @Nullable
    FileContent open(Part part, String consequence) {
        String resource = part.word("resource", "");
        String location = part.word("file", part.word("url", ""));
        boolean isOptional = part.flag("optional", false);
        String problem;
        try {
            FileContent file = !location.isEmpty()
                    ? surroundings.open(location)
                    : resource.isEmpty()
                            ? null
                            : surroundings.resource(resource, !isOptional || surroundings.isPrinted());
            if (file != null) {
                return file;
            }
            problem = resource.isEmpty()
                    ? "\"" + part.element().name() + "\" names nothing"
                    : resource + " is not on the class path";
        } catch (IOException e) {
            problem = "cannot read " + e.getMessage();
        }
        if (isOptional && !location.contains("://")) {
            part.note(problem + ", and it is optional");
        } else if (part.element().is("include")) {
            surroundings.reportGap(part.origin(), problem + "; " + consequence);
        } else {
            part.report(problem + "; " + consequence);
        }
        return null;
    }

    private void springProperty(Part part) {
        String source = part.word("source", "");
        String name = part.word("name", "");
        Element.Attribute written = part.raw("defaultValue");
        Text fallback = written == null
                ? Text.undefined(source, name + "_IS_UNDEFINED")
                : context.variables.expand(written.value(), part.origin());
        String value = surroundings.springProperty(source);
        if (value == null && written == null && !surroundings.isPrinted()) {
            return;
        }
        surroundings.noteSpringProperty(source, part.origin());
        Text now = value == null ? fallback : context.variables.expand(value, part.origin());
        context.variables.defineUnlessMissing(
                name, Text.reference(source, now, fallback, written != null), source, part.word("scope", "local"));
    }

    // Logback's own class reads the date pattern, and DateTimeFormatter gives some letters another meaning.
    @SuppressWarnings("JavaUtilDate")
    private void timestamp(Part part) {
        try {
            SimpleDateFormat format = new SimpleDateFormat(part.word("datePattern", ""));
            format.setTimeZone(TimeZone.getDefault());
            put(part, part.word("key", ""), Text.of(format.format(Date.from(start))));
            part.note(
                    "the timestamp is that of this import; the keys archive and rotate.start give a file for each start");
        } catch (IllegalArgumentException malformed) {
            part.report("the timestamp's datePattern is malformed: " + malformed.getMessage());
        }
    }

    private void define(Part part) {
        String name = part.word("name", "");
        String value = switch (context.kindOf(part)) {
            case "FileExistsPropertyDefiner" -> String.valueOf(new File(part.word("path", "")).exists());
            case "ResourceExistsPropertyDefiner" -> String.valueOf(exists(part.word("resource", "")));
            case "CanonicalHostNamePropertyDefiner" -> Surroundings.hostName(true);
            default -> null;
        };
        if (value == null) {
            part.report(
                    "the class " + context.classOf(part) + " is not run; give \"" + name + "\" as a system property");
        } else {
            put(part, name, Text.of(value));
            part.note("\"" + name + "\" was worked out on this machine");
        }
    }

    private boolean exists(String resource) {
        try {
            return FileContent.onClassPath(resource) != null;
        } catch (IOException unreadable) {
            return false;
        }
    }

    private void conversionRule(Part part) {
        String word = part.word("conversionWord", "");
        String className = context.fullName(part.word("converterClass", part.word("class", "")));
        String usual = WORD_BY_CONVERTER.get(LogbackContext.kindOf(className));
        if (usual == null) {
            context.patterns.defineOwn(word, className, part.origin());
        } else if (!usual.equals(word)) {
            context.patterns.alias(word, usual);
        }
    }
}
