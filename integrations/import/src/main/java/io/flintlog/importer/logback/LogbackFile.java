package io.flintlog.importer.logback;

import io.flintlog.importer.model.Appender;
import io.flintlog.importer.model.LevelSet;
import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Setup;
import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.model.Text;
import io.flintlog.importer.syntax.Element;
import io.flintlog.importer.syntax.PropertiesSyntax;
import io.flintlog.importer.syntax.SourceText;
import io.flintlog.internal.config.FileContent;
import java.util.List;
import java.util.Set;

/** Reads a Logback {@code <configuration>}. */
public final class LogbackFile {
    /** They concern Logback's own workings, and change nothing in what is written. */
    private static final Set<String> INNER_WORKINGS =
            Set.of("statuslistener", "jmxconfigurator", "shutdownhook", "serializemodel");

    private final LogbackContext context;
    private final Flattener flattener;
    private final Setup setup;

    private LogbackFile(Element root, Surroundings surroundings) {
        context = new LogbackContext(surroundings);
        flattener = new Flattener(context);
        setup = new Setup(root.origin(), LevelSet.DEBUG, true);
    }

    public static Setup read(Element root, Surroundings surroundings) {
        LogbackFile file = new LogbackFile(root, surroundings);
        Part configuration = file.context.part(root);
        if (configuration.flag("scan", false)) {
            file.setup.watch();
        }
        file.context.showsPackaging = configuration.flag("packagingData", false);
        // As in Logback, every variable is defined before the first appender or logger is read.
        file.flattener.childrenOf(root).forEach(file::add);
        return file.setup;
    }

    private void add(Element element) {
        Part part = context.part(element);
        switch (element.kind()) {
            case "appender" -> {
                Element flat = flattener.deep(element);
                flat.attributes().keySet().retainAll(List.of("name", "class"));
                setup.declare(part.word("name", ""), () -> new LogbackAppenders(context).read(context.part(flat)));
            }
            case "root" -> logger(Setup.ROOT, context.part(flattener.deep(element)));
            case "logger" -> logger(loggerName(part.word("name", "")), context.part(flattener.deep(element)));
            case "sequencenumbergenerator" -> context.numbersEvents = true;
            case "propertiesconfigurator" -> levelsFromProperties(part);
            case "turbofilter" ->
                part.report("the turbo filter " + context.classOf(part)
                        + " has no equivalent; the loggers' levels alone decide what is written");
            case "contextlistener" -> {
                if (!context.kindOf(part).equals("LevelChangePropagator")) {
                    part.report("the listener " + context.classOf(part)
                            + " is not run; give what it defined as system properties");
                }
            }
            default -> {
                if (!INNER_WORKINGS.contains(element.kind())) {
                    part.report("\"" + element.name() + "\" has no equivalent, and is ignored");
                }
            }
        }
    }

    private static String loggerName(String name) {
        return name.equalsIgnoreCase("root") ? Setup.ROOT : name;
    }

    private void logger(String name, Part part) {
        if (name.isEmpty()
                && part.element().is("logger")
                && part.word("name", "").isEmpty()) {
            part.report("a logger has no name, and is ignored");
            return;
        }
        Setup.Logger logger = setup.logger(name, part.origin());
        Part nested = part.child("level");
        Text level = nested != null && nested.raw("value") != null ? nested.text("value") : part.text("level");
        if (level != null) {
            setLevel(name, level, part);
        }
        if (part.raw("additivity") != null) {
            logger.setAdditive(part.flag("additivity", true));
        }
        for (Appender.Reference reference : LogbackAppenders.referencesOf(part)) {
            logger.attach(reference);
        }
        // Logback ignores an attribute that it does not know, such as the common misspelling "addtivity".
        part.ignore(part.element().attributes().keySet().toArray(String[]::new));
        part.reportRest();
    }

    private void setLevel(String name, Text level, Part part) {
        Setup.Logger logger = setup.logger(name, part.origin());
        if (!level.value().matches("(?i)inherited|null|")) {
            logger.setLevel(LogbackFilters.threshold(level, part));
        } else if (!name.equals(Setup.ROOT)) {
            context.surroundings.noteSettled(level.references(), part.origin());
            logger.setLevel(null);
        }
    }

    private void levelsFromProperties(Part part) {
        FileContent file = flattener.definitions().open(part, "its levels are not set");
        if (file == null) {
            return;
        }
        for (Element.Attribute entry : PropertiesSyntax.read(SourceText.of(file))) {
            Part line = context.part(new Element(entry.name(), entry.origin()));
            Text value = context.variables.expand(entry.value(), entry.origin()).trimmed();
            if (entry.name().equals("logback.root")) {
                setLevel(Setup.ROOT, value, line);
            } else if (entry.name().startsWith("logback.logger.")) {
                setLevel(entry.name().substring("logback.logger.".length()), value, line);
            } else {
                context.variables.define(entry.name(), value, "local");
            }
        }
    }
}
