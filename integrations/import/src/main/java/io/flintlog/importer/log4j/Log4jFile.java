package io.flintlog.importer.log4j;

import io.flintlog.importer.model.Appender;
import io.flintlog.importer.model.Gate;
import io.flintlog.importer.model.LevelSet;
import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Setup;
import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.model.Text;
import io.flintlog.importer.syntax.Element;
import io.flintlog.importer.syntax.Origin;
import io.flintlog.internal.config.FileContent;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads Log4j 2's {@code Configuration}. Of several, the later ones add to the earlier ones or override them. */
public final class Log4jFile {
    private static final Set<String> ROOTS = Set.of("root", "asyncroot");
    private static final Set<String> LOGGERS = Set.of("logger", "asynclogger");

    private final Surroundings surroundings;
    private final Lookups lookups;
    private final Log4jFilters filters;
    private final Log4jAppenders appenders;
    private final Setup setup;
    private final Origin origin;
    private final List<Element> sections = new ArrayList<>();
    private boolean hasRoot;

    /** The origin is the start of the first file. */
    public Log4jFile(Origin origin, Surroundings surroundings) {
        this.origin = origin;
        this.surroundings = surroundings;
        this.lookups = new Lookups(surroundings);
        this.filters = new Log4jFilters(surroundings);
        this.appenders = new Log4jAppenders(lookups, filters, surroundings);
        this.setup = new Setup(origin, LevelSet.ERROR, false);
    }

    public void add(Element configuration, FileContent file) {
        // Once before the arbiters, which may use properties, and once after, since they may hold some.
        defineProperties(configuration);
        Element resolved = new Arbiters(surroundings, lookups).resolve(configuration, file);
        defineProperties(resolved);
        if (part(resolved).number("monitorInterval", 0) > 0) {
            setup.watch();
        }
        sections.addAll(resolved.children());
    }

    private void defineProperties(Element configuration) {
        for (Part properties : part(configuration).children("Properties")) {
            for (Part property : properties.children("Property")) {
                Element.Attribute name = property.raw("name");
                Element.Attribute value = property.raw("value");
                if (name != null) {
                    lookups.define(
                            name.value(), value == null ? property.element().text() : value.value(), property.origin());
                }
            }
        }
    }

    private Part part(Element element) {
        return new Part(element, lookups, surroundings);
    }

    public Setup setup() {
        Part all = part(new Element("Configuration", origin).copy("Configuration", sections));
        all.children("CustomLevels")
                .forEach(levels -> levels.children("CustomLevel").forEach(filters::addLevel));
        all.children("CustomLevel").forEach(filters::addLevel);
        setup.setFilters(filters.chainOf(all));
        for (Part section : all.children("Appenders")) {
            for (Part appender : section.children(any -> true)) {
                setup.declare(appender.word("name", ""), () -> appenders.read(appender));
            }
        }
        all.children("Loggers").forEach(section -> section.children(any -> true).forEach(this::logger));
        if (!hasRoot) {
            setup.declare("DefaultConsole", () -> appenders.defaultConsole(origin));
            setup.logger(Setup.ROOT, origin).attach(new Appender.Reference("DefaultConsole", Gate.OPEN, origin));
        }
        all.ignore("Properties", "AsyncWaitStrategyFactory", "MonitorResources");
        all.reportRest();
        return setup;
    }

    private void logger(Part part) {
        String kind = part.element().kind();
        String name = ROOTS.contains(kind) ? Setup.ROOT : part.word("name", "");
        if (!ROOTS.contains(kind) && (!LOGGERS.contains(kind) || part.raw("name") == null)) {
            part.report("\"" + part.element().name() + "\" is no logger with a name, and is ignored");
            return;
        }
        boolean isRoot = name.isEmpty() || name.equals("root");
        hasRoot |= isRoot;
        Setup.Logger logger = setup.logger(isRoot ? Setup.ROOT : name, part.origin());
        Gate level = filters.threshold(part.text("level"), part);
        Text levelAndRefs = part.text("levelAndRefs");
        if (levelAndRefs != null) {
            level = levelAndRefs(levelAndRefs, logger, part);
        }
        if (level != null) {
            logger.setLevel(level);
        }
        logger.setAdditive(part.flag("additivity", true));
        logger.setFilters(filters.chainOf(part).gate());
        appenders.referencesOf(part).forEach(logger::attach);
        part.ignore("includeLocation", "appenderRefs");
        part.reportRest();
    }

    private @Nullable Gate levelAndRefs(Text list, Setup.Logger logger, Part part) {
        List<String> items = List.of(list.value().split("\\s*,\\s*", -1));
        for (String name : items.subList(1, items.size())) {
            if (!name.isEmpty()) {
                logger.attach(new Appender.Reference(name, Gate.OPEN, part.origin()));
            }
        }
        // The level's reference can stay if the appenders' names are not part of it.
        String rest = list.value().substring(items.get(0).length());
        Text level = list.template().endsWith(rest)
                ? list.map(text -> text.substring(0, text.length() - rest.length()))
                : Text.of(surroundings
                        .settle(list, part.origin())
                        .substring(0, items.get(0).length()));
        return filters.threshold(level.value().isEmpty() ? null : level, part);
    }
}
