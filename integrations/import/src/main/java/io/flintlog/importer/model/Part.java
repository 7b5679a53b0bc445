package io.flintlog.importer.model;

import io.flintlog.importer.syntax.Element;
import io.flintlog.importer.syntax.Origin;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Typed access to the settings of an appender, a layout, a filter or a policy. A setting is an attribute, or a child
 * with text. It remembers what was asked for, so that the rest can be reported and nothing is passed over in silence.
 */
public final class Part {
    private static final Pattern SIZE =
            Pattern.compile("(\\d{1,18}(?:[.,]\\d+)?)\\s*([KMGT]?)(?:BS?|S)?", Pattern.CASE_INSENSITIVE);

    private final Element element;
    private final Variables variables;
    private final Surroundings surroundings;
    private final Set<String> asked = new HashSet<>(Set.of("name", "class", "type"));

    public Part(Element element, Variables variables, Surroundings surroundings) {
        this.element = element;
        this.variables = variables;
        this.surroundings = surroundings;
    }

    public Element element() {
        return element;
    }

    public Origin origin() {
        return element.origin();
    }

    public Surroundings surroundings() {
        return surroundings;
    }

    public void report(String text) {
        surroundings.report(origin(), text);
    }

    public void note(String text) {
        surroundings.note(origin(), text);
    }

    /** The last value of the setting as it was written, with its place. */
    public Element.@Nullable Attribute raw(String name) {
        List<Element.Attribute> all = allRaw(name);
        return all.isEmpty() ? null : all.get(all.size() - 1);
    }

    private List<Element.Attribute> allRaw(String name) {
        String kind = Element.normalize(name);
        asked.add(kind);
        List<Element.Attribute> all = new ArrayList<>();
        Element.Attribute attribute = element.attributes().get(kind);
        if (attribute != null) {
            all.add(attribute);
        }
        for (Element child : element.children()) {
            if (child.kind().equals(kind) && !child.text().isEmpty()) {
                all.add(new Element.Attribute(child.name(), child.text(), child.origin()));
            }
        }
        return all;
    }

    public Origin originOf(String name) {
        Element.Attribute raw = raw(name);
        return raw == null ? origin() : raw.origin();
    }

    /** Trimmed. Null if it is absent or empty, and depends on nothing that could change that. */
    public @Nullable Text text(String name) {
        Element.Attribute raw = raw(name);
        Text text = raw == null
                ? Text.EMPTY
                : variables.expand(raw.value(), raw.origin()).trimmed();
        return text.value().isEmpty() && (text.isConstant() || !surroundings.isPrinted()) ? null : text;
    }

    /** With its spaces. Empty if it is absent. */
    public Text untrimmed(String name) {
        Element.Attribute raw = raw(name);
        return raw == null ? Text.EMPTY : variables.expand(raw.value(), raw.origin());
    }

    /** The present value, for a decision. */
    public String word(String name, String fallback) {
        Text text = text(name);
        String value = text == null ? "" : surroundings.settle(text, originOf(name));
        return value.isEmpty() ? fallback : value;
    }

    /** Every value of a setting that may be repeated. */
    public List<String> words(String name) {
        List<String> words = new ArrayList<>();
        for (Element.Attribute raw : allRaw(name)) {
            words.add(surroundings.settle(
                    variables.expand(raw.value(), raw.origin()).trimmed(), raw.origin()));
        }
        return words;
    }

    public boolean flag(String name, boolean fallback) {
        Text text = valid(name, "true or false", word -> word.matches("(?i)true|false"));
        return text == null ? fallback : Boolean.parseBoolean(surroundings.settle(text, originOf(name)));
    }

    /** A whole number, zero or more. */
    public @Nullable Text count(String name) {
        return valid(name, "a whole number", word -> word.matches("\\d{1,9}"));
    }

    public int number(String name, int fallback) {
        Text text = count(name);
        return text == null ? fallback : Integer.parseInt(surroundings.settle(text, originOf(name)));
    }

    /** Null also for zero, which means no limit. */
    public @Nullable Text size(String name) {
        Text text =
                valid(name, "a size such as 10MB", word -> SIZE.matcher(word).matches());
        Matcher size = SIZE.matcher(text == null ? "" : text.value());
        if (text == null || !size.matches()) {
            return null;
        }
        String amount = size.group(1).replace(',', '.');
        if (new BigDecimal(amount).signum() == 0) {
            surroundings.noteSettled(text.references(), originOf(name));
            return null;
        }
        String unit = size.group(2).toUpperCase(Locale.ROOT);
        String plain = amount + (unit.isEmpty() ? "" : unit + "B");
        return new Text(plain, text.isConstant() ? plain : text.template(), text.references(), text.missing());
    }

    public @Nullable Text charset(String name) {
        return valid(
                name, "a charset that Java knows", word -> word.matches("\\w[\\w.:+-]*") && Charset.isSupported(word));
    }

    /** Null if it is absent, or bad and reported: the old libraries go on with their default too. */
    public @Nullable Text valid(String name, String expected, Predicate<String> isValid) {
        Text text = text(name);
        if (text == null || isValid.test(text.value())) {
            return text;
        }
        if (surroundings.isKnownOnlyLater(text) || text.value().isEmpty()) {
            surroundings.note(
                    originOf(name), name + " is left out, since " + Surroundings.quoted(text) + " has no value now");
        } else {
            surroundings.report(
                    originOf(name),
                    name + " " + Surroundings.quoted(text) + " is not " + expected + "; the default is used");
        }
        return null;
    }

    public @Nullable Part child(String name) {
        List<Part> all = children(name);
        return all.isEmpty() ? null : all.get(all.size() - 1);
    }

    public List<Part> children(String name) {
        String kind = Element.normalize(name);
        return children(child -> child.kind().equals(kind));
    }

    public List<Part> children(Predicate<Element> isWanted) {
        List<Part> parts = new ArrayList<>();
        for (Element child : element.children()) {
            if (isWanted.test(child)) {
                asked.add(child.kind());
                parts.add(new Part(child, variables, surroundings));
            }
        }
        return parts;
    }

    /** For settings that change nothing in what is written, such as the size of a buffer. */
    public void ignore(String... names) {
        for (String name : names) {
            asked.add(Element.normalize(name));
        }
    }

    /** Reports each setting that nobody asked for. Its value is left out, since it may be a secret. */
    public void reportRest() {
        for (Element.Attribute attribute : element.attributes().values()) {
            reportUnlessAsked(attribute.name(), attribute.origin());
        }
        for (Element child : element.children()) {
            reportUnlessAsked(child.name(), child.origin());
        }
    }

    private void reportUnlessAsked(String name, Origin origin) {
        String kind = Element.normalize(name);
        if (!asked.contains(kind)) {
            boolean mayMask = kind.contains("decorator") || kind.contains("mask") || kind.contains("provider");
            surroundings.report(
                    origin,
                    "\"" + name + "\" in \"" + element.name() + "\" has no equivalent, and is ignored"
                            + (mayMask ? "." + Surroundings.UNMASKED : ""));
        }
    }
}
