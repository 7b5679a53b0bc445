package io.flintlog.importer.logback;

import io.flintlog.importer.model.FilterChain;
import io.flintlog.importer.model.FilterChain.Reply;
import io.flintlog.importer.model.Gate;
import io.flintlog.importer.model.LevelSet;
import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.model.Text;

/** Logback's levels and filters. */
final class LogbackFilters {
    private LogbackFilters() {}

    static Gate threshold(Text level, Part part) {
        boolean isLevel =
                LevelSet.numberOf(level.value()) >= 0 || !level.missing().isEmpty();
        return Gate.from(numberOf(level, part), isLevel ? level : null);
    }

    /** Logback takes any other word, FATAL included, for DEBUG. */
    private static int numberOf(Text level, Part part) {
        int number = LevelSet.numberOf(level.value());
        if (number < 0 && !part.surroundings().isKnownOnlyLater(level)) {
            part.report(Surroundings.quoted(level) + " is no level of Logback's; as before, it counts as DEBUG");
        }
        return number < 0 ? LevelSet.DEBUG : number;
    }

    static Gate of(Part appender, LogbackContext context) {
        FilterChain chain = new FilterChain(context.surroundings);
        for (Part filter : appender.children("filter")) {
            Text level = filter.text("level");
            Reply onMatch = FilterChain.reply(filter, "onMatch", Reply.NEUTRAL);
            Reply onMismatch = FilterChain.reply(filter, "onMismatch", Reply.NEUTRAL);
            Part evaluator = filter.child("evaluator");
            String kind = context.kindOf(filter);
            if (kind.equals("ThresholdFilter") || kind.equals("LevelFilter")) {
                // Without a level, such a filter does not start, and leaves every event to the next.
                if (level != null && kind.equals("ThresholdFilter")) {
                    chain.addThreshold(numberOf(level, filter), level, filter.origin(), Reply.NEUTRAL, Reply.DENY);
                } else if (level != null) {
                    int wanted = numberOf(level, filter);
                    context.surroundings.noteSettled(level.references(), filter.origin());
                    chain.add(LevelSet.where(number -> number == wanted, false), onMatch, onMismatch);
                }
            } else if (evaluator != null && context.kindOf(evaluator).equals("OnErrorEvaluator")) {
                chain.add(LevelSet.from(LevelSet.ERROR), onMatch, onMismatch);
            } else {
                String with = evaluator == null || context.classOf(evaluator).isEmpty()
                        ? ""
                        : " with " + context.classOf(evaluator);
                chain.addUnknown(filter, context.classOf(filter) + with, onMatch, onMismatch);
            }
        }
        return chain.gate();
    }
}
