package io.flintlog.formats.pattern;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The meaning of Logback's words, and of Spring Boot's for Logback. */
final class LogbackWords {
    private static final String LINE_END = System.lineSeparator();

    private final PatternCompiler compiler;
    private final PatternOptions options;
    private final UserText text;

    LogbackWords(PatternCompiler compiler) {
        this.compiler = compiler;
        this.options = compiler.options;
        this.text = compiler.text;
    }

    Segment compile(Node node) {
        return switch (node.text()) {
            case "" -> compiler.compile(node.body());
            case "n" -> new Literal(LINE_END);
            case "date" -> DateFormats.logback(node.options());
            case "micros" -> new NumberSegment(NumberSegment.Kind.MICROS, 0);
            case "epoch" ->
                new NumberSegment(
                        node.option(0).equalsIgnoreCase("seconds")
                                ? NumberSegment.Kind.SECONDS
                                : NumberSegment.Kind.MILLIS,
                        0);
            case "relative" -> NumberSegment.sinceFirstUse();
            case "lsn" -> new NumberSegment(NumberSegment.Kind.COUNT, System.currentTimeMillis());
            case "sequenceNumber" -> new NumberSegment(NumberSegment.Kind.SEQ, 0);
            case "level" -> new LevelText(LevelText.names());
            case "thread" -> compiler.value(EventValue.Part.THREAD);
            case "logger" -> new EventValue(EventValue.Part.LOGGER, abbreviator(node), "ROOT", text);
            case "message" -> compiler.message();
            case "class" -> compiler.caller(EventValue.Part.CLASS, abbreviator(node), "?");
            case "method" -> compiler.caller(EventValue.Part.METHOD, Abbreviator.NONE, "?");
            case "line" -> compiler.caller(EventValue.Part.LINE, Abbreviator.NONE, "?");
            case "file" -> compiler.caller(EventValue.Part.FILE, Abbreviator.NONE, "?");
            case "caller" -> caller(node);
            case "mdc" -> mdc(node);
            case "kvp", "maskedKvp" -> keyValues(node);
            case "marker" -> new MarkerSegment(MarkerSegment.Style.LOGBACK, text);
            case "correlationId" -> new CorrelationId(node.options(), text, options.isLog4j);
            case "contextName" -> new Literal(options.contextName);
            case "property" -> property(node);
            case "applicationName" -> applicationName();
            case "esb" -> inBrackets(node);
            case "prefix" -> prefixed(node.body());
            case "replace" -> replace(node);
            case "exception", "xException", "rootException", "wex", "wEx" -> trace(node);
            case "nopex" -> {
                compiler.noteExceptionWord();
                yield Literal.EMPTY;
            }
            case "clr" -> colored(options.bootColors, Ansi.boot(node.options(), node, compiler), node);
            case "highlight" -> colored(options.colors, Ansi.logbackHighlight(), node);
            default ->
                colored(options.colors, new Literal(Ansi.start(requireNonNull(Ansi.logbackColor(node.text())))), node);
        };
    }

    private Segment colored(boolean isOn, Segment start, Node node) {
        Segment body = compiler.compile(node.body());
        return isOn ? Sequence.of(start, body, new Literal(Ansi.LOGBACK_RESET)) : body;
    }

    private Abbreviator abbreviator(Node node) {
        Integer length = PatternCompiler.number(node.option(0));
        if (length == null && !node.options().isEmpty()) {
            compiler.warn(node, node.option(0) + " is not a length; the name is written in full");
        }
        return length == null || length < 0 ? Abbreviator.NONE : new LengthAbbreviator(length);
    }

    /** An event holds the frame of its call site, and none above that. */
    private Segment caller(Node node) {
        int dots = node.option(0).indexOf("..");
        if (dots > 0 && !node.option(0).startsWith("0..")) {
            compiler.warn(node, "only the call site itself is captured, and that is written");
        }
        if (node.option(0).equals("0")) {
            return Literal.EMPTY;
        }
        return compiler.caller(EventValue.Part.CALLER_LINE, Abbreviator.NONE, "?#?:?" + LINE_END);
    }

    private Segment mdc(Node node) {
        if (node.options().isEmpty()) {
            return FieldsSegment.logbackContext(options.hashesMdc, text);
        }
        String key = mdcKey(node);
        String option = node.option(0);
        return new FieldValue(
                FieldSource.Part.CONTEXT, key, option.substring(Math.min(option.length(), key.length() + 2)), text);
    }

    private static String mdcKey(Node node) {
        int separator = node.option(0).indexOf(":-");
        return separator < 0 ? node.option(0) : node.option(0).substring(0, separator);
    }

    private Segment keyValues(Node node) {
        String quote = switch (node.option(0).toUpperCase(Locale.ROOT)) {
            case "NONE" -> "";
            case "SINGLE" -> "'";
            case "DOUBLE" -> "\"";
            default -> null;
        };
        List<String> keys =
                node.options().subList(quote == null ? 0 : 1, node.options().size());
        Set<String> masked = node.text().equals("kvp") ? Set.of() : Set.copyOf(keys);
        return FieldsSegment.logbackKeyValues(requireNonNullElse(quote, "\""), masked, text);
    }

    private Segment property(Node node) {
        if (node.options().isEmpty()) {
            throw new IllegalArgumentException("the property's name is missing");
        }
        return new Literal(requireNonNullElse(
                options.property(node.option(0)), node.width().isAny() ? "null" : ""));
    }

    /** Spring Boot 3.2 and 3.3 set the first property, with the brackets in it. */
    private Segment applicationName() {
        String logged = options.property("LOGGED_APPLICATION_NAME");
        return logged != null ? new Literal(logged) : inBrackets(options.property("APPLICATION_NAME"));
    }

    private Segment inBrackets(Node node) {
        String property = options.property(node.option(0));
        if (node.body().isEmpty()) {
            return inBrackets(property);
        }
        Segment body = compiler.body(node);
        if (property != null) {
            body = new ReplaceIfEqual(body, "", false, new Literal(property), text);
        }
        return compiler.around(new Literal("["), body, new Literal("] "));
    }

    private static Segment inBrackets(@Nullable String value) {
        return value == null || value.isEmpty() ? Literal.EMPTY : new Literal("[" + value + "] ");
    }

    /** Logback ignores the widths of the words directly inside. */
    private Segment prefixed(List<Node> nodes) {
        List<Segment> parts = new ArrayList<>();
        for (Node node : nodes) {
            String label = node.kind() == Node.Kind.LITERAL ? "" : label(node);
            parts.add(new Literal(label.isEmpty() ? "" : label + "="));
            parts.add(compiler.compile(node.withoutWidth()));
        }
        return Sequence.of(parts);
    }

    private static String label(Node node) {
        return switch (node.text()) {
            case "mdc" -> mdcKey(node);
            case "property" -> node.option(0);
            case "date", "micros", "epoch", "relative", "level", "thread", "logger", "message" -> node.text();
            case "class", "method", "line", "file", "caller", "contextName", "marker" -> node.text();
            case "kvp", "maskedKvp", "lsn", "sequenceNumber" -> node.text();
            default -> "";
        };
    }

    private Segment replace(Node node) {
        if (node.options().size() < 2) {
            throw new IllegalArgumentException("expected a regular expression and a replacement, as in {'a', 'b'}");
        }
        return new Replace(compiler.body(node), node.option(0), node.option(1), text);
    }

    private Segment trace(Node node) {
        compiler.noteExceptionWord();
        String word = node.text();
        boolean packaging = options.showsPackaging && !word.equals("exception") && !word.equals("wex");
        List<String> hidden = node.options().isEmpty()
                ? List.of()
                : node.options().subList(1, node.options().size());
        Segment trace = new LogbackTrace(frameLimit(node), hidden, word.equals("rootException"), packaging, text);
        return word.startsWith("w") ? new Enclosed(new Literal(LINE_END), trace, new Literal(LINE_END)) : trace;
    }

    private int frameLimit(Node node) {
        String option = node.option(0).toLowerCase(Locale.ROOT);
        Integer limit = option.equals("short") ? Integer.valueOf(1) : PatternCompiler.number(option);
        if (limit == null && !option.isEmpty() && !option.equals("full")) {
            compiler.warn(node, option + " is not short, full or a number; all frames are written");
        }
        return limit == null ? Integer.MAX_VALUE : limit;
    }

    Segment appendedTrace() {
        return new LogbackTrace(Integer.MAX_VALUE, List.of(), false, options.showsPackaging, text);
    }
}
