package io.flintlog.importer.log4j;

import io.flintlog.importer.model.FilterChain;
import io.flintlog.importer.model.FilterChain.Reply;
import io.flintlog.importer.model.Gate;
import io.flintlog.importer.model.LevelSet;
import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.model.Text;
import io.flintlog.importer.syntax.Element;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Log4j's levels and filters. */
final class Log4jFilters {
    private final Surroundings surroundings;
    private final Map<String, Integer> moreLevels = new HashMap<>(Map.of("FATAL", LevelSet.FATAL));

    Log4jFilters(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    void addLevel(Part level) {
        moreLevels.put(level.word("name", "").toUpperCase(Locale.ROOT), level.number("intLevel", LevelSet.INFO));
        level.report("custom levels have no equivalent; an event at \"" + level.word("name", "")
                + "\" arrives at the nearest usual level");
    }

    /** Null if there is no level, or if it is unknown: Log4j then goes on without it. */
    @Nullable
    Gate threshold(@Nullable Text level, Part part) {
        int number = numberOf(level, -1, part);
        if (level != null && number < 0 && surroundings.isKnownOnlyLater(level)) {
            return Gate.from(LevelSet.ERROR, level);
        }
        warnIfOnlyFatal(number, part);
        return level == null || number < 0
                ? null
                : Gate.from(number, LevelSet.numberOf(level.value()) < 0 ? null : level);
    }

    private int numberOf(@Nullable Text level, int fallback, Part part) {
        if (level == null) {
            return fallback;
        }
        int number = moreLevels.getOrDefault(level.value().toUpperCase(Locale.ROOT), LevelSet.numberOf(level.value()));
        if (number < 0 && !level.value().isEmpty() && !surroundings.isKnownOnlyLater(level)) {
            part.report(Surroundings.quoted(level) + " is no level of Log4j's; as before, it is ignored");
        }
        return number < 0 ? fallback : number;
    }

    private void warnIfOnlyFatal(int level, Part part) {
        if (level == LevelSet.FATAL) {
            surroundings.reportOnce(
                    "FATAL",
                    part.origin(),
                    "SLF4J has no FATAL, so a fatal() of Log4j's API arrives as ERROR and does not pass this level;"
                            + " write ERROR to see such events");
        }
    }

    FilterChain chainOf(Part owner) {
        FilterChain chain = new FilterChain(surroundings);
        addAll(owner, chain);
        return chain;
    }

    private static boolean isFilter(Element element) {
        return element.kind().endsWith("filter") || element.is("Filters") || element.attribute("onMatch") != null;
    }

    private void addAll(Part owner, FilterChain chain) {
        for (Part filter :
                owner.children(child -> isFilter(child) || owner.element().is("Filters"))) {
            if (filter.element().is("Filters")) {
                addAll(filter, chain);
            } else {
                add(filter, chain);
            }
        }
    }

    private void add(Part filter, FilterChain chain) {
        Reply onMatch = FilterChain.reply(filter, "onMatch", Reply.NEUTRAL);
        Reply onMismatch = FilterChain.reply(filter, "onMismatch", Reply.DENY);
        switch (filter.element().kind()) {
            case "thresholdfilter" -> {
                Text written = filter.text("level");
                int level = numberOf(written, LevelSet.ERROR, filter);
                if (onMatch != Reply.DENY) {
                    warnIfOnlyFatal(level, filter);
                }
                chain.addThreshold(level, written, filter.origin(), onMatch, onMismatch);
            }
            case "levelmatchfilter" -> {
                int level = settled(filter, "level", LevelSet.ERROR);
                chain.add(LevelSet.where(number -> number == level, true), onMatch, onMismatch);
            }
            case "levelrangefilter" -> {
                // Its minimum is the most severe level, which has the lowest number.
                int min = settled(filter, "minLevel", LevelSet.OFF);
                int max = settled(filter, "maxLevel", LevelSet.EVERY);
                chain.add(LevelSet.where(number -> number >= min && number <= max, true), onMatch, onMismatch);
            }
            case "denyallfilter" -> chain.add(LevelSet.ALL, Reply.DENY, Reply.DENY);
            default -> chain.addUnknown(filter, filter.element().name(), onMatch, onMismatch);
        }
    }

    private int settled(Part filter, String setting, int fallback) {
        Text level = filter.text(setting);
        if (level != null) {
            surroundings.noteSettled(level.references(), filter.origin());
        }
        return numberOf(level, fallback, filter);
    }
}
