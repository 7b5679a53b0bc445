package io.flintlog.cli.top;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flintlog.Level;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Format;
import io.flintlog.spi.LogEvent;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Lays the figures and the tail out in lines. */
final class Dashboard {
    private static final ObjectMapper MAPPER = new ObjectMapper();
    private static final String BARS = " ▁▂▃▄▅▆▇█";
    private static final Duration SILENT_AFTER = Duration.ofSeconds(3);
    private static final int LABEL_WIDTH = 12;

    private static final AttributedStyle PLAIN = AttributedStyle.DEFAULT;
    private static final AttributedStyle GOOD = PLAIN.foreground(AttributedStyle.GREEN);
    private static final AttributedStyle UNEASY = PLAIN.foreground(AttributedStyle.YELLOW);
    private static final AttributedStyle BAD = PLAIN.foreground(AttributedStyle.RED);

    private final Activity activity;
    private final Format pretty;

    /** For each sink, its errors and losses when last seen, and when those last rose. */
    private final Map<String, long[]> troubles = new HashMap<>();

    Dashboard(Activity activity, Format pretty) {
        this.activity = activity;
        this.pretty = pretty;
    }

    List<AttributedString> figures(int columns, Instant now) {
        JsonNode status = MAPPER.valueToTree(activity.status);
        JsonNode engine = status.path("engine");
        List<AttributedString> lines = new ArrayList<>();
        lines.add(title(status, now));
        long second = now.getEpochSecond() - 1;
        lines.add(row(
                "events/s",
                count(activity.perSecond.getOrDefault(second, 0L)) + "   peak " + count(activity.peak) + "   total "
                        + count(engine.path("fired").asLong()),
                PLAIN));
        lines.add(row("", sparkline(second, columns - LABEL_WIDTH), PLAIN.foreground(AttributedStyle.CYAN)));
        lines.add(levels(engine.path("levels")));
        lines.add(row(
                "components",
                activity.components.entrySet().stream()
                        .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                        .limit(8)
                        .map(entry -> entry.getKey() + " " + count(entry.getValue()))
                        .collect(Collectors.joining("   ")),
                PLAIN));
        List<String> timers = new ArrayList<>();
        status.path("timers")
                .forEach(timer -> timers.add(String.format(
                        Locale.ROOT,
                        "%s %.1f s",
                        timer.path("name").asText(),
                        timer.path("ms").asLong() / 1e3)));
        lines.add(row("timers", timers.isEmpty() ? "none open" : String.join("   ", timers), PLAIN));
        lines.add(queue(engine));
        engine.path("sinks").properties().forEach(sink -> lines.add(sink(sink.getKey(), sink.getValue(), now)));
        if (activity.missed > 0 || !activity.problem.isEmpty()) {
            lines.add(row(
                    "reader", count(activity.missed) + " events were overwritten unread. " + activity.problem, UNEASY));
        }
        return lines;
    }

    private static AttributedString title(JsonNode status, Instant now) {
        boolean closed = status.path("closed").asBoolean();
        boolean silent = status.path("updated")
                        .asText()
                        .compareTo(now.minus(SILENT_AFTER).toString())
                < 0;
        String process = status.path("service").asText() + " "
                + status.path("version").asText() + "  pid "
                + status.path("pid").asText() + " on " + status.path("host").asText();
        return new AttributedStringBuilder()
                .append(Diagnostics.oneLine(process) + "  ", PLAIN.bold())
                .append(
                        closed ? "ended" : silent ? "silent: killed or paused" : "running",
                        closed ? PLAIN : silent ? BAD : GOOD)
                .toAttributedString();
    }

    private String sparkline(long lastSecond, int width) {
        List<Long> rates = LongStream.rangeClosed(lastSecond - width + 1, lastSecond)
                .mapToObj(second -> activity.perSecond.getOrDefault(second, 0L))
                .toList();
        long highest = Math.max(1, rates.stream().max(Long::compare).orElse(0L));
        return rates.stream()
                .map(rate -> String.valueOf(BARS.charAt((int) ((rate * 8 + highest - 1) / highest))))
                .collect(Collectors.joining());
    }

    private static AttributedString levels(JsonNode totals) {
        AttributedStringBuilder line = new AttributedStringBuilder().append(row("levels", "", PLAIN));
        for (Level level : Level.values()) {
            if (totals.path(level.name()).asLong() > 0) {
                line.append(level + " " + count(totals.path(level.name()).asLong()) + "   ", styleOf(level));
            }
        }
        return line.toAttributedString();
    }

    private static AttributedString queue(JsonNode engine) {
        long capacity = Math.max(1, engine.path("queue_capacity").asLong());
        long depth = engine.path("queue_depth").asLong();
        long dropped = engine.path("dropped").asLong();
        return row(
                "queue",
                100 * depth / capacity + "% of " + count(capacity) + "   most "
                        + count(engine.path("queue_high_water").asLong()) + "   dropped " + count(dropped) + "   cut "
                        + count(engine.path("cut").asLong()),
                dropped > 0 ? BAD : PLAIN);
    }

    private AttributedString sink(String name, JsonNode counts, Instant now) {
        long faults = counts.path("errors").asLong() + counts.path("dropped").asLong();
        long[] seen = troubles.computeIfAbsent(name, unused -> new long[] {faults, 0});
        if (faults > seen[0]) {
            seen[0] = faults;
            seen[1] = now.getEpochSecond();
        }
        boolean failing = now.getEpochSecond() - seen[1] <= 6;
        boolean spooling = counts.path("spooled").asLong() > 0;
        StringBuilder text = new StringBuilder(name + ": " + (failing ? "FAILING" : spooling ? "spooling" : "ok"));
        for (String counter : List.of("written", "pending", "dropped", "errors")) {
            text.append("   ")
                    .append(counter)
                    .append(' ')
                    .append(count(counts.path(counter).asLong()));
        }
        return row("sink", text.toString(), failing ? BAD : spooling ? UNEASY : GOOD);
    }

    /** The last events whose line has the text, in any case. */
    List<AttributedString> tail(List<LogEvent> events, String text, int rows) {
        Deque<AttributedString> lines = new ArrayDeque<>();
        ByteOutput out = new ByteOutput();
        for (int i = events.size() - 1; i >= 0 && lines.size() < rows; i--) {
            out.clear();
            pretty.encode(events.get(i), out);
            // The date goes, and a stack trace shows its first line.
            String line = out.toString()
                    .substring("2026-01-02 ".length())
                    .lines()
                    .limit(2)
                    .map(String::strip)
                    .collect(Collectors.joining("  "));
            if (line.toLowerCase(Locale.ROOT).contains(text.toLowerCase(Locale.ROOT))) {
                lines.addFirst(new AttributedString(line, styleOf(events.get(i).level())));
            }
        }
        return List.copyOf(lines);
    }

    private static AttributedStyle styleOf(Level level) {
        return level.isAtLeast(Level.ERROR)
                ? BAD
                : level == Level.WARN ? UNEASY : level == Level.INFO ? PLAIN : PLAIN.faint();
    }

    private static AttributedString row(String label, String text, AttributedStyle style) {
        return new AttributedStringBuilder()
                .append(label + " ".repeat(LABEL_WIDTH - label.length()), PLAIN.faint())
                .append(Diagnostics.oneLine(text), style)
                .toAttributedString();
    }

    private static String count(long number) {
        return String.format(Locale.ROOT, "%,d", number);
    }
}
