package io.flintlog.importer.logback;

import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.model.Text;
import io.flintlog.importer.model.Variables;
import io.flintlog.importer.syntax.Origin;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Logback's variables: those of the file, then the context's, the system properties, and the environment. */
final class LogbackVariables implements Variables {
    private final Surroundings surroundings;
    private final Map<String, Text> local = new HashMap<>();
    private final Map<String, Text> context = new LinkedHashMap<>();
    private final Map<String, String> absentSources = new HashMap<>();
    private Text contextName = Text.of("default");
    private int steps;

    LogbackVariables(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    void define(String name, Text value, String scope) {
        (scope.equalsIgnoreCase("context") ? context : local).put(name, value.definedAs(name));
    }

    /** For a springProperty. If it has no value here, it is undefined, but printed keys can still refer to it. */
    void defineUnlessMissing(String name, Text value, String source, String scope) {
        if (value.missing().contains(source)) {
            absentSources.put(name, source);
        } else {
            define(name, value, scope);
        }
    }

    /** JSON encoders write these with every event. */
    Map<String, Text> ofContext() {
        return context;
    }

    Text contextName() {
        return contextName;
    }

    void setContextName(Text name) {
        contextName = name;
    }

    /** Null if it has no value. */
    @Nullable
    Text find(String name, Origin origin) {
        Text value = resolve(name, null, origin, 0);
        return value.missing().contains(absentSources.getOrDefault(name, name)) ? null : value;
    }

    /** What {@code %property} gives: it sees neither the file's local variables nor the environment. */
    @Nullable
    Text forPattern(String name) {
        Text own = name.equals("HOSTNAME") || name.equals("CONTEXT_NAME") ? known(name) : context.get(name);
        String outside = surroundings.systemProperty(name);
        return own != null || outside == null ? own : Text.reference(name, Text.of(outside), Text.EMPTY, true);
    }

    @Override
    public Text expand(String raw, Origin origin) {
        return expand(raw, origin, 0);
    }

    private Text expand(String raw, Origin origin, int depth) {
        Text text = Text.EMPTY;
        int from = 0;
        for (int open; (open = raw.indexOf("${", from)) >= 0; ) {
            int close = Variables.closingBrace(raw, open + 2);
            if (close < 0) {
                surroundings.report(origin, "a ${ is not closed, and stays as it is written");
                break;
            }
            if (depth > MAX_DEPTH || ++steps > MAX_STEPS || text.template().length() > MAX_LENGTH) {
                throw origin.malformed("variables refer to each other without end");
            }
            String reference = raw.substring(open + 2, close);
            int dash = Variables.defaultSeparator(reference);
            Text name = expand(dash < 0 ? reference : reference.substring(0, dash), origin, depth + 1);
            String fallback = dash < 0 ? null : reference.substring(dash + 2);
            text = text.plus(raw.substring(from, open))
                    .plus(resolve(surroundings.settle(name, origin), fallback, origin, depth + 1));
            from = close + 1;
        }
        return text.plus(raw.substring(from));
    }

    private Text resolve(String name, @Nullable String fallback, Origin origin, int depth) {
        Text defined = known(name);
        if (defined != null) {
            return defined;
        }
        String source = absentSources.getOrDefault(name, name);
        String outside = surroundings.systemProperty(name);
        outside = outside != null ? outside : System.getenv(name);
        Text otherwise =
                fallback == null ? Text.undefined(source, name + "_IS_UNDEFINED") : expand(fallback, origin, depth);
        Text now = outside == null ? otherwise : expand(outside, origin, depth);
        return Text.reference(source, now, otherwise, fallback != null);
    }

    private @Nullable Text known(String name) {
        Text defined = local.getOrDefault(name, context.get(name));
        if (defined == null && name.equals("HOSTNAME")) {
            // As in Logback, it is a property of the context from its first use on.
            Text host = Text.of(Surroundings.hostName(false));
            defined = Text.reference(name, host, host, true);
            context.put(name, defined);
        }
        return defined == null && name.equals("CONTEXT_NAME") ? contextName : defined;
    }
}
