package io.flintlog.formats.pattern;

import io.flintlog.Level;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The meaning of Log4j 2's words, and of Spring Boot's for Log4j. */
final class Log4jWords {
    private static final String LINE_END = System.lineSeparator();

    private final PatternCompiler compiler;
    private final PatternOptions options;
    private final UserText text;

    Log4jWords(PatternCompiler compiler) {
        this.compiler = compiler;
        this.options = compiler.options;
        this.text = compiler.text;
    }

    Segment compile(Node node) {
        return switch (node.text()) {
            case "n" -> new Literal(LINE_END);
            case "date" -> DateFormats.log4j(node, compiler);
            case "nano" -> new NumberSegment(NumberSegment.Kind.NANOS, 0);
            case "relative" -> NumberSegment.sinceJvmStart();
            case "sequenceNumber" -> new NumberSegment(NumberSegment.Kind.COUNT, 1);
            case "threadId" -> new NumberSegment(NumberSegment.Kind.THREAD_ID, 0);
            case "pid" -> new Literal(Long.toString(ProcessHandle.current().pid()));
            case "uuid" -> new UuidSegment(node.option(0).equalsIgnoreCase("RANDOM"));
            case "level" -> level(node);
            case "thread" -> compiler.value(EventValue.Part.THREAD);
            case "logger" -> new EventValue(EventValue.Part.LOGGER, Log4jAbbreviators.of(node.option(0)), "", text);
            case "message" -> message(node);
            case "class" -> compiler.caller(EventValue.Part.CLASS, Log4jAbbreviators.of(node.option(0)), "?");
            case "method" -> compiler.caller(EventValue.Part.METHOD, Abbreviator.NONE, "");
            case "line" -> compiler.caller(EventValue.Part.LINE, Abbreviator.NONE, "");
            case "file" -> compiler.caller(EventValue.Part.FILE, Abbreviator.NONE, "");
            case "location" -> compiler.caller(EventValue.Part.FRAME, Abbreviator.NONE, "");
            case "mdc" -> mdc(node);
            case "map" -> map(node);
            // There is no context stack, so it is always the empty one.
            case "NDC" -> new Literal("[]");
            case "marker" -> new MarkerSegment(MarkerSegment.Style.LOG4J, text);
            case "markerSimpleName" -> new MarkerSegment(MarkerSegment.Style.NAME, text);
            case "correlationId" -> new CorrelationId(PatternOptions.commaList(node.option(0)), text, options.isLog4j);
            case "repeat" -> new Literal(node.option(0).repeat(count(node, 1, Width.MAX_PADDING)));
            case "exception", "xException", "rException", "wException", "xwException" -> trace(node);
            default -> group(node);
        };
    }

    private Segment group(Node node) {
        return switch (node.text()) {
            case "esb" -> compiler.around(new Literal("["), compiler.compile(node.body()), new Literal("] "));
            case "encode" -> new Encode(compiler.body(node), encoding(node), text);
            case "maxLength" -> new MaxLength(compiler.body(node), count(node, 1, Integer.MAX_VALUE));
            case "notEmpty" -> notEmpty(node.body());
            case "replace" -> {
                requireOptions(node, 3, "{pattern}{regular expression}{replacement}");
                yield new Replace(compiler.body(node), node.option(1), node.option(2), text);
            }
            case "equals", "equalsIgnoreCase" -> {
                requireOptions(node, 3, "{pattern}{text}{replacement}");
                boolean ignoresCase = !node.text().equals("equals");
                yield new ReplaceIfEqual(
                        compiler.body(node), node.option(1), ignoresCase, compiler.compile(node.second()), text);
            }
            case "clr" -> {
                Segment start = Ansi.boot(List.of(node.option(1)), node, compiler);
                Segment body = compiler.compile(node.body());
                yield options.bootColors ? compiler.around(start, body, new Literal(Ansi.LOGBACK_RESET)) : body;
            }
            case "highlight" -> styled(Log4jStyles.highlight(node, compiler), node);
            case "style" -> styled(new Literal(Log4jStyles.start(node.option(1), node, compiler)), node);
            default -> styled(new Literal(Log4jStyles.start(node.text(), node, compiler)), node);
        };
    }

    private Segment styled(Segment start, Node node) {
        Segment body = compiler.compile(node.body());
        String all = Ansi.COLORS.contains(node.text()) ? "" : node.options().toString();
        boolean isOff =
                all.contains("disableAnsi=true") || (all.contains("noConsoleNoAnsi=true") && !options.isTerminal);
        return options.colors && !isOff ? compiler.around(start, body, new Literal(Ansi.start(""))) : body;
    }

    private static void requireOptions(Node node, int count, String form) {
        if (node.options().size() != count) {
            throw new IllegalArgumentException("expected " + form);
        }
    }

    private static int count(Node node, int index, int max) {
        Integer count = PatternCompiler.number(node.option(index));
        if (count == null || count < 0 || count > max) {
            throw new IllegalArgumentException("the second option must be a number from 0 to " + max);
        }
        return count;
    }

    private Encode.Target encoding(Node node) {
        for (Encode.Target target : Encode.Target.values()) {
            if (node.options().size() < 2 || target.name().equalsIgnoreCase(node.option(1))) {
                return target;
            }
        }
        throw new IllegalArgumentException(node.option(1) + " is not HTML, XML, JSON or CRLF");
    }

    private Segment message(Node node) {
        if (node.option(0).equalsIgnoreCase("ansi")) {
            compiler.warn(node, "colour markup in messages is written as it is");
        }
        return compiler.message();
    }

    private Segment level(Node node) {
        String[] texts = LevelText.names();
        Map<Level, String> labels = new HashMap<>();
        int length = Integer.MAX_VALUE;
        boolean lowerCase = false;
        for (String item : PatternOptions.commaList(node.option(0))) {
            String[] pair = item.split("=", -1);
            String key = pair[0].trim();
            String value = pair.length == 2 ? pair[1].trim() : "";
            Level level = Log4jStyles.level(key);
            Integer number = PatternCompiler.number(value);
            if (level != null && !value.isEmpty()) {
                labels.put(level, value);
            } else if (key.equalsIgnoreCase("length") && number != null && number >= 0) {
                length = number;
            } else if (key.equalsIgnoreCase("lowerCase")) {
                lowerCase = Boolean.parseBoolean(value);
            } else {
                compiler.warn(node, item + " is not LEVEL=label, length=N or lowerCase=true, and is ignored");
            }
        }
        for (Level level : Level.values()) {
            String name =
                    level.name().substring(0, Math.min(length, level.name().length()));
            texts[level.ordinal()] = labels.getOrDefault(level, lowerCase ? name.toLowerCase(Locale.ROOT) : name);
        }
        return new LevelText(texts);
    }

    /** Log4j shows a MapMessage here, which arrives as text. In Logback's dialect the word is free for the key-values. */
    private Segment map(Node node) {
        if (options.isLog4j) {
            return new Literal("");
        }
        return node.options().isEmpty()
                ? compiler.around(
                        new Literal("{"), FieldsSegment.sorted(FieldSource.Part.KEY_VALUES, text), new Literal("}"))
                : new FieldValue(FieldSource.Part.KEY_VALUES, node.option(0), "", text);
    }

    private Segment mdc(Node node) {
        FieldSource source = options.isLog4j ? new Log4jContext() : FieldSource.Part.CONTEXT;
        if (isOneKey(node)) {
            return new FieldValue(source, node.option(0), "", text);
        }
        Segment entries = node.options().isEmpty()
                ? FieldsSegment.sorted(source, text)
                : FieldsSegment.chosen(source, PatternOptions.commaList(node.option(0)), text);
        return Sequence.of(new Literal("{"), entries, new Literal("}"));
    }

    private static boolean isOneKey(Node node) {
        return !node.options().isEmpty() && node.option(0).indexOf(',') <= 0;
    }

    private Segment notEmpty(List<Node> nodes) {
        List<NotEmpty.Part> parts = new ArrayList<>();
        for (Node node : nodes) {
            boolean isVariable = node.kind() != Node.Kind.LITERAL && !PatternCompiler.isLineEnd(node);
            String empty = "";
            if (node.text().equals("NDC")) {
                empty = "[]";
            } else if (node.text().equals("mdc") && !isOneKey(node)) {
                empty = "{}";
            }
            parts.add(new NotEmpty.Part(Sequence.cached(compiler.compile(node), text), isVariable ? empty : null));
        }
        return parts.isEmpty() ? Literal.EMPTY : new NotEmpty(parts);
    }

    private Segment trace(Node node) {
        compiler.noteExceptionWord();
        String word = node.text();
        Segment trace = ExceptionPart.of(node.option(0), word.equals("rException"), text);
        String separator = LINE_END;
        if (trace == null) {
            List<Node> suffix = new ArrayList<>();
            for (Node part : node.second()) {
                if (part.kind() == Node.Kind.LITERAL || !part.text().endsWith("xception")) {
                    suffix.add(part);
                }
            }
            Log4jTrace whole = new Log4jTrace(word, node.options(), compiler.compile(suffix), text);
            separator = word.equals("xwException") ? whole.separator() : LINE_END;
            trace = whole;
        }
        boolean hasBlankLines = word.equals("wException") || word.equals("xwException");
        return hasBlankLines ? new Enclosed(new Literal(separator), trace, new Literal(separator)) : trace;
    }

    /** Log4j starts the trace on a line of its own. */
    Segment appendedTrace(boolean afterLineEnd) {
        Segment trace =
                new Log4jTrace(options.showsPackaging ? "xException" : "exception", List.of(), Literal.EMPTY, text);
        return afterLineEnd ? trace : new Enclosed(new Literal(LINE_END), trace, Literal.EMPTY);
    }
}
