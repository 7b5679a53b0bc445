package io.flintlog.importer.log4j;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.model.Text;
import io.flintlog.importer.model.Variables;
import io.flintlog.importer.syntax.Element;
import io.flintlog.importer.syntax.Origin;
import io.flintlog.importer.syntax.PropertiesSyntax;
import io.flintlog.importer.syntax.SourceText;
import io.flintlog.internal.config.FileContent;
import java.io.File;
import java.io.IOException;
import java.text.SimpleDateFormat;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Base64;
import java.util.Date;
import java.util.Deque;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Log4j's properties and lookups. */
final class Lookups implements Variables {
    /** Where a value stands. In a pattern and in an archive's name, Log4j looks up once more, for each event or roll. */
    enum Use {
        PLAIN,
        PATTERN,
        ARCHIVE
    }

    private static final Set<String> OF_EVENT = Set.of("ctx", "event", "map", "marker", "sd");
    private static final Map<String, String> WORD_BY_EVENT_KEY = Map.of(
            "Level",
            "%p{}",
            "Logger",
            "%c{}",
            "Marker",
            "%markerSimpleName{}",
            "Message",
            "%m{}",
            "ThreadId",
            "%tid{}",
            "ThreadName",
            "%t{}",
            "Timestamp",
            "%d{UNIX_MILLIS}");

    private final Surroundings surroundings;
    private final Map<String, Element.Attribute> properties = new HashMap<>();
    private final Deque<String> open = new ArrayDeque<>();
    private int steps;

    Lookups(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    void define(String name, String value, Origin origin) {
        properties.put(name, new Element.Attribute(name, value, origin));
    }

    @Override
    public Text expand(String raw, Origin origin) {
        return expand(raw, origin, Use.PLAIN, 0);
    }

    /** Not trimmed. Null if the setting is absent. */
    @Nullable
    Text expand(Element.@Nullable Attribute setting, Use use) {
        return setting == null ? null : expand(setting.value(), setting.origin(), use, 0);
    }

    private Text expand(String raw, Origin origin, Use use, int depth) {
        Text text = Text.EMPTY;
        int from = 0;
        for (int start; (start = raw.indexOf("${", from)) >= 0; ) {
            int close = closingBrace(raw, start + 2);
            if (close < 0) {
                break;
            }
            if (depth > MAX_DEPTH || ++steps > MAX_STEPS || text.template().length() > MAX_LENGTH) {
                throw origin.malformed("properties refer to each other without end");
            }
            boolean isLater = start > from && raw.charAt(start - 1) == '$';
            text = text.plus(raw.substring(from, isLater ? start - 1 : start));
            // In a property, the second dollar only puts the lookup off until the property is used.
            text = isLater && use == Use.PLAIN && open.isEmpty()
                    ? text.plus(raw.substring(start, close + 1))
                    : text.plus(resolve(raw.substring(start + 2, close), isLater, origin, use, depth + 1));
            from = close + 1;
        }
        return text.plus(raw.substring(from));
    }

    /** Unlike Logback, Log4j pairs only the braces of references. */
    private static int closingBrace(String text, int from) {
        int depth = 1;
        for (int at = from; at < text.length(); at++) {
            depth += text.startsWith("${", at) ? 1 : text.charAt(at) == '}' ? -1 : 0;
            if (depth == 0) {
                return at;
            }
        }
        return -1;
    }

    private Text resolve(String reference, boolean isLater, Origin origin, Use use, int depth) {
        int dash = Variables.defaultSeparator(reference);
        Text written = expand(dash < 0 ? reference : reference.substring(0, dash), origin, Use.PLAIN, depth);
        String name = surroundings.settle(written, origin);
        int colon = name.indexOf(':');
        String prefix = colon < 0 ? "" : name.substring(0, colon).toLowerCase(Locale.ROOT);
        String key = name.substring(colon + 1);
        boolean isOutside = prefix.equals("sys") || prefix.equals("env") || prefix.equals("spring");
        // A lookup that finds nothing falls back on the property of that name, and then on its default.
        Text fallback = prefix.equals("lower") || prefix.equals("upper") ? null : property(key, use, depth);
        fallback = fallback != null || dash < 0 ? fallback : expand(reference.substring(dash + 2), origin, use, depth);
        Text otherwise = fallback != null ? fallback : Text.undefined(isOutside ? key : name, "${" + reference + "}");
        if (isOutside) {
            String value = outside(prefix, key, origin);
            return Text.reference(key, value == null ? otherwise : Text.of(value), otherwise, fallback != null);
        }
        if (OF_EVENT.contains(prefix) && use == Use.PATTERN && (isLater || fallback == null)) {
            return wordFor(prefix, key, otherwise.value());
        }
        if (prefix.equals("date") && isLater && use != Use.PLAIN) {
            return Text.of("%d{" + key + (use == Use.ARCHIVE ? ", aux}" : "}"));
        }
        String value = OF_EVENT.contains(prefix) ? null : constant(prefix, key, origin);
        return value == null ? otherwise : Text.of(value);
    }

    private @Nullable Text property(String name, Use use, int depth) {
        Element.Attribute property = properties.get(name);
        if (property == null || open.contains(name)) {
            return null;
        }
        open.push(name);
        Text value = expand(property.value(), property.origin(), use, depth);
        open.pop();
        return value.definedAs(name);
    }

    private @Nullable String outside(String prefix, String key, Origin origin) {
        if (!prefix.equals("spring")) {
            return prefix.equals("env") ? System.getenv(key) : surroundings.systemProperty(key);
        }
        surroundings.noteSpringProperty(key, origin);
        String active =
                key.startsWith("profiles.active") ? surroundings.springProperty("spring.profiles.active") : null;
        return active == null
                ? surroundings.springProperty(key)
                : key.endsWith("[0]") ? active.replaceFirst(",.*", "") : active;
    }

    private static Text wordFor(String prefix, String key, String whenAbsent) {
        String word = switch (prefix) {
            case "ctx" -> "%X{" + key + "}";
            case "marker" -> "%markerSimpleName{}";
            case "event" -> WORD_BY_EVENT_KEY.getOrDefault(key, "%notEmpty{}");
            default -> "%K{" + key + "}";
        };
        return Text.of(whenAbsent.isEmpty() ? word : "%equals{" + word + "}{}{" + whenAbsent + "}");
    }

    /** Null if the lookup finds nothing. */
    private @Nullable String constant(String prefix, String key, Origin origin) {
        try {
            return switch (prefix) {
                case "" -> key.equals("hostName") ? hostName(origin) : null;
                case "lower" -> key.toLowerCase(Locale.ROOT);
                case "upper" -> key.toUpperCase(Locale.ROOT);
                case "base64" -> new String(Base64.getDecoder().decode(key), UTF_8);
                case "date" -> date(key, origin);
                case "bundle" -> fromBundle(key);
                case "log4j" -> location(key);
                case "java" ->
                    key.equals("version")
                            ? "Java version " + System.getProperty("java.version")
                            : unknown(prefix + ":" + key, origin);
                default -> unknown(prefix, origin);
            };
        } catch (IllegalArgumentException | IOException failure) {
            surroundings.report(origin, "the lookup \"" + prefix + "\" failed: " + failure.getMessage());
            return null;
        }
    }

    private String hostName(Origin origin) {
        surroundings.note(origin, "${hostName} is the name of this machine");
        return Surroundings.hostName(false);
    }

    // Log4j reads the date pattern with this class, and DateTimeFormatter gives some letters another meaning.
    @SuppressWarnings("JavaUtilDate")
    private String date(String format, Origin origin) {
        surroundings.note(
                origin,
                "the date is that of this import; the keys archive and rotate.start give a file for each start");
        return new SimpleDateFormat(format).format(Date.from(Instant.now()));
    }

    private @Nullable String fromBundle(String bundleAndKey) throws IOException {
        int colon = bundleAndKey.indexOf(':');
        String resource = bundleAndKey.substring(0, Math.max(0, colon)).replace('.', '/') + ".properties";
        FileContent file = surroundings.resource(resource, surroundings.isPrinted());
        String value = null;
        for (Element.Attribute entry :
                PropertiesSyntax.read(file == null ? SourceText.of(resource, "") : SourceText.of(file))) {
            value = entry.name().equals(bundleAndKey.substring(colon + 1)) ? entry.value() : value;
        }
        return value;
    }

    private @Nullable String location(String key) {
        File path = surroundings.main().path();
        if (path == null) {
            return null;
        }
        return key.equals("configParentLocation") ? path.getAbsoluteFile().getParent() : path.getAbsolutePath();
    }

    private @Nullable String unknown(String lookup, Origin origin) {
        surroundings.reportOnce(
                lookup,
                origin,
                "the lookup \"" + lookup + "\" " + (lookup.equals("jndi") ? "is never made" : "has no equivalent")
                        + "; its default is used where it has one");
        return null;
    }
}
