package io.flintlog.importer.model;

import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * A value of an old file, with its variables replaced.
 *
 * @param value what it is here and now
 * @param template what it is anywhere, in Flintlog's syntax: references to the environment stay {@code ${...}}
 * @param references the names in those references
 * @param missing the variables that have no value here and now
 */
public record Text(String value, String template, Set<String> references, Set<String> missing) {
    public static final Text EMPTY = of("");

    /** TOKEN_LOG_PATH, for one, is about tokens and is none. */
    private static final Pattern SECRET = Pattern.compile("(?i)(passw|pwd$|secret|token|credential|authorization$"
            + "|(api|access|private|licen[cs]e|ingest|app).?key)(?!.*(path|file|dir|level|pattern|name|log)$)");

    public static Text of(String literal) {
        return new Text(literal, escape(literal), Set.of(), Set.of());
    }

    /** Keeps the engine from replacing anything in the text. */
    public static String escape(String literal) {
        return literal.replace("${", "$${");
    }

    public static boolean isSecret(String name) {
        return SECRET.matcher(name).find();
    }

    /** A reference to the environment, which has this value now. A secret's default is as secret as its value. */
    public static Text reference(String name, Text now, Text fallback, boolean hasFallback) {
        boolean showsFallback = hasFallback && (!isSecret(name) || fallback.template.isEmpty());
        String template = "${" + name + (showsFallback ? ":-" + fallback.template : "") + "}";
        return new Text(now.value, template, union(Set.of(name), fallback.references), now.missing);
    }

    /** A variable that the file itself defines. A secret becomes a reference, so that it is never printed. */
    public Text definedAs(String name) {
        boolean isInTemplate = isConstant() ? !value.isEmpty() : template.matches("(?s).*:-[^}].*");
        return isSecret(name) && isInTemplate ? reference(name, this, EMPTY, false) : this;
    }

    /** What the old library writes for a variable with no value. */
    public static Text undefined(String name, String shown) {
        return new Text(shown, escape(shown), Set.of(), Set.of(name));
    }

    public Text plus(Text more) {
        return new Text(
                value + more.value,
                template + more.template,
                union(references, more.references),
                union(missing, more.missing));
    }

    public Text plus(String literal) {
        return literal.isEmpty() ? this : plus(of(literal));
    }

    /** The edit must leave {@code ${...}} intact. */
    public Text map(UnaryOperator<String> edit) {
        return new Text(edit.apply(value), edit.apply(template), references, missing);
    }

    public Text trimmed() {
        return map(String::trim);
    }

    public boolean isConstant() {
        return references.isEmpty();
    }

    private static Set<String> union(Set<String> some, Set<String> more) {
        if (more.isEmpty()) {
            return some;
        }
        Set<String> all = new TreeSet<>(some);
        all.addAll(more);
        return all;
    }
}
