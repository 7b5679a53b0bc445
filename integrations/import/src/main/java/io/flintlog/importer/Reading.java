package io.flintlog.importer;

import io.flintlog.importer.log4j.Log4jFile;
import io.flintlog.importer.log4j.PropertiesLayout;
import io.flintlog.importer.logback.LogbackFile;
import io.flintlog.importer.model.Keys;
import io.flintlog.importer.model.Setup;
import io.flintlog.importer.model.Sinks;
import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.syntax.Element;
import io.flintlog.importer.syntax.JsonSyntax;
import io.flintlog.importer.syntax.PropertiesSyntax;
import io.flintlog.importer.syntax.SourceText;
import io.flintlog.importer.syntax.XmlSyntax;
import io.flintlog.importer.syntax.YamlSyntax;
import io.flintlog.internal.config.FileContent;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The keys that old files come to. Their content tells the syntax and the library, so any name will do. */
record Reading(Keys keys, boolean isWatched) {
    private static final Set<String> OF_LOG4J = Set.of("appenders", "loggers", "properties");
    private static final Set<String> OF_LOGBACK =
            Set.of("appender", "root", "logger", "include", "springprofile", "if");
    private static final String LOG4J_1 = "this is a file of Log4j 1, and only those of Logback and Log4j 2 are read";

    static Reading of(List<FileContent> files, Surroundings surroundings) {
        FileContent first = files.get(0);
        SourceText source = SourceText.of(first);
        Element root = parse(source);
        Setup setup;
        if (files.size() == 1 && isXml(source) && isOfLogback(root, first)) {
            setup = LogbackFile.read(root, surroundings);
        } else {
            Log4jFile merged = new Log4jFile(root.origin(), surroundings);
            merged.add(root, first);
            files.subList(1, files.size()).forEach(file -> merged.add(parse(SourceText.of(file)), file));
            setup = merged.setup();
        }
        Keys keys = Sinks.keysOf(setup, surroundings);
        keys.entries().forEach(entry -> reportMissingVariables(entry, surroundings));
        return new Reading(keys, setup.isWatched());
    }

    private static void reportMissingVariables(Keys.Entry entry, Surroundings surroundings) {
        for (String name : entry.text().missing()) {
            if (!surroundings.isPrinted() || !entry.text().references().contains(name)) {
                surroundings.reportOnce(
                        "${" + name,
                        entry.origin(),
                        "the variable " + name + " has no value; as before, its name stands in its place in "
                                + entry.key());
            }
        }
    }

    private static boolean isXml(SourceText source) {
        return source.joined().stripLeading().startsWith("<") || source.name().endsWith(".xml");
    }

    /** Both call their root "configuration", in any case. */
    private static boolean isOfLogback(Element root, FileContent file) {
        if (holdsAny(root, OF_LOG4J)) {
            return false;
        }
        String name = file.name().toLowerCase(Locale.ROOT);
        boolean isNamedForLog4j = name.lastIndexOf("log4j") > name.lastIndexOf("logback");
        return root.children().stream()
                        .anyMatch(child -> OF_LOGBACK.contains(child.kind()) && child.attribute("href") == null)
                || !(isNamedForLog4j || root.name().equals("Configuration"));
    }

    private static boolean holdsAny(Element parent, Set<String> kinds) {
        return parent.children().stream()
                .anyMatch(
                        child -> kinds.contains(child.kind()) || (child.is("SpringProfile") && holdsAny(child, kinds)));
    }

    private static Element parse(SourceText source) {
        String text = source.joined().stripLeading();
        if (text.isEmpty()) {
            throw source.at(1).malformed("the file is empty");
        }
        if (isXml(source)) {
            Element root = XmlSyntax.read(source);
            if (text.contains("<log4j:configuration")) {
                throw root.origin().malformed(LOG4J_1);
            }
            if (!root.is("configuration") && !root.is("included")) {
                throw root.origin()
                        .malformed("expected <configuration>, but the file starts with <" + root.name() + ">");
            }
            return root;
        }
        if (text.startsWith("{") || source.name().matches(".*\\.jso?n")) {
            return configurationIn(JsonSyntax.read(source));
        }
        if (source.name().matches(".*\\.ya?ml")
                || source.lines().stream().anyMatch(line -> line.matches("(?i)configuration\\s*:.*"))) {
            return configurationIn(YamlSyntax.read(source));
        }
        return fromProperties(source);
    }

    private static Element configurationIn(Element document) {
        if (holdsAny(document, OF_LOG4J)) {
            return document;
        }
        return document.children().stream()
                .filter(child -> child.is("Configuration") || holdsAny(child, OF_LOG4J))
                .findFirst()
                .orElseThrow(() -> document.origin().malformed("expected Log4j 2's \"Configuration\" at the top"));
    }

    private static Element fromProperties(SourceText source) {
        if (source.name().endsWith(".groovy")) {
            throw source.at(1).malformed("this is a script, and scripts are never run");
        }
        List<Element.Attribute> entries = PropertiesSyntax.read(source);
        for (Element.Attribute entry : entries) {
            if (entry.name().matches("log4j\\.(root(Logger|Category)|appender\\..*)")) {
                throw entry.origin().malformed(LOG4J_1);
            }
        }
        if (entries.stream().noneMatch(entry -> entry.name().matches("(?i)appender\\..*|logger\\..*|rootLogger.*"))) {
            throw source.at(1).malformed("this is no file of Logback or Log4j 2: it has no appender and no logger");
        }
        return PropertiesLayout.configurationOf(entries, source.at(1));
    }
}
