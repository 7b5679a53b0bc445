package io.flintlog.formats.pattern;

import static java.util.Objects.requireNonNullElse;

import io.flintlog.spi.FormatContext;
import io.flintlog.spi.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys that shape a pattern's output. */
final class PatternOptions {
    private enum Dialect {
        LOGBACK,
        LOG4J
    }

    private enum MdcOrder {
        INSERTION,
        HASH
    }

    private enum Color {
        AUTO,
        ALWAYS,
        NEVER,
        TRUE,
        FALSE,
        ON,
        OFF
    }

    final boolean isLog4j;
    final boolean escapes;
    final boolean appendsExceptions;
    final boolean showsPackaging;
    final boolean isTerminal;

    /** Whether {@code %clr} writes colours. */
    final boolean bootColors;

    /** Whether the other colour words do. */
    final boolean colors;

    /** Whether Logback's {@code %X} has the order of a HashMap, as it did before version 1.6. */
    final boolean hashesMdc;

    final String contextName;
    final List<String> trustedComponents;
    private final Map<String, String> properties;

    PatternOptions(FormatContext context) {
        Settings settings = context.settings();
        isLog4j = settings.choice("pattern.dialect", Dialect.LOGBACK) == Dialect.LOG4J;
        escapes = settings.flag("pattern.escape", true);
        appendsExceptions = settings.flag("pattern.exceptions", true);
        showsPackaging = settings.flag("pattern.packaging", false);
        isTerminal = context.isTerminal();
        bootColors = isOn(settings.choice("color", Color.AUTO));
        colors = isOn(settings.choice("pattern.ansi", Color.ALWAYS));
        hashesMdc = settings.choice("pattern.mdc.order", MdcOrder.INSERTION) == MdcOrder.HASH;
        contextName = requireNonNullElse(settings.text("pattern.context"), "default");
        trustedComponents = commaList(requireNonNullElse(settings.text("pattern.trusted"), ""));
        properties = settings.section("pattern.property.");
    }

    private boolean isOn(Color color) {
        return switch (color) {
            case AUTO ->
                isTerminal
                        && System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
                        && !"dumb".equals(System.getenv("TERM"));
            case ALWAYS, TRUE, ON -> true;
            case NEVER, FALSE, OFF -> false;
        };
    }

    /** The key {@code pattern.property.<name>}, or else the system property. */
    @Nullable
    String property(String name) {
        String value =
                properties.get(name.toLowerCase(Locale.ROOT).replace('_', '.').replace('-', '.'));
        return value != null || name.isEmpty() ? value : System.getProperty(name);
    }

    /** The items between the commas, trimmed, without the empty ones. */
    static List<String> commaList(String text) {
        List<String> items = new ArrayList<>();
        for (String item : text.split(",", -1)) {
            if (!item.isBlank()) {
                items.add(item.trim());
            }
        }
        return items;
    }
}
