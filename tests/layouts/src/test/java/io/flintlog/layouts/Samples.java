package io.flintlog.layouts;

import io.flintlog.Level;
import io.flintlog.internal.event.CapturedMarker;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Seeded random events. */
final class Samples {
    private static final List<Level> LEVELS = List.of(Level.TRACE, Level.DEBUG, Level.INFO, Level.WARN, Level.ERROR);
    private static final List<String> PARTS =
            List.of("com", "org", "a", "acme", "springframework", "web", "Cart", "Outer$Inner", "größe", "x1", "");
    private static final List<String> WORDS = List.of(
            "paid",
            "order 17",
            " ",
            "password=hunter2&b",
            "<a href=\"/x\">'",
            "tab\there",
            "naïve",
            "日本語",
            "😀😀",
            "%d",
            "$1",
            "back\\slash",
            "N/A",
            "\uD800");
    private static final List<String> CONTROLS =
            List.of("\n", "\r\n", "\r", "\033[31m", "\0", "\b\f", "\u0085", "\u2028");
    private static final List<String> KEYS =
            List.of("user", "traceId", "spanId", "tenant", "a", "requestId", "Z", "k8");

    /** Classes from the JDK, from jars and from a folder, and one that does not exist. */
    private static final List<String> CLASSES = List.of(
            "java.util.BitSet",
            "java.sql.DriverManager",
            "org.slf4j.MDC",
            "org.springframework.boot.Banner",
            "io.flintlog.layouts.Sample",
            "com.acme.Gone");

    private final Random random;
    private final boolean hasControls;

    private Samples(long seed, boolean hasControls) {
        this.random = new Random(seed);
        this.hasControls = hasControls;
    }

    /** Each event comes twice, so that the caches are read as well as filled. */
    static List<Sample> random(long seed, int count, boolean hasControls) {
        Samples source = new Samples(seed, hasControls);
        List<Sample> samples = new ArrayList<>();
        Instant time = Sample.TIME;
        for (int i = 0; i < count; i++) {
            time = source.after(time);
            samples.add(source.next(time));
        }
        samples.addAll(List.copyOf(samples));
        return samples;
    }

    /** Frames are written as class.method. */
    static RuntimeException thrown(String message, Throwable cause, String... frames) {
        RuntimeException thrown =
                cause == null ? new IllegalStateException(message) : new RuntimeException(message, cause);
        thrown.setStackTrace(Stream.of(frames)
                .map(frame -> new StackTraceElement(
                        frame.substring(0, frame.lastIndexOf('.')),
                        frame.substring(frame.lastIndexOf('.') + 1),
                        "F.java",
                        7))
                .toArray(StackTraceElement[]::new));
        return thrown;
    }

    private Instant after(Instant time) {
        return random.nextBoolean()
                ? time.plusNanos(random.nextInt(400_000_000))
                : Instant.ofEpochSecond(1_000_000_000L + random.nextInt(1_500_000_000), random.nextInt(3) * 4_567_891L);
    }

    private Sample next(Instant time) {
        List<Object> arguments = new ArrayList<>();
        StringBuilder template = new StringBuilder(text());
        for (int i = random.nextInt(3); i > 0; i--) {
            arguments.add(value());
            template.append(" {}").append(text());
        }
        Map<String, String> mdc = new LinkedHashMap<>();
        Map<String, Object> keyValues = new LinkedHashMap<>();
        for (int i = random.nextInt(3) * random.nextInt(6); i > 0; i--) {
            mdc.put(pick(KEYS), text());
            keyValues.put(pick(KEYS), value());
        }
        return new Sample(
                time,
                pick(LEVELS),
                name(),
                "t" + text(),
                template.toString(),
                arguments,
                mdc,
                keyValues,
                random.nextInt(3) == 0 ? List.of(marker(2)) : List.of(),
                new StackTraceElement(name(), "run", "Job.java", random.nextInt(2000)),
                random.nextInt(3) == 0 ? error(new StackTraceElement[0], 3) : null);
    }

    /** Both libraries keep markers by name, so a name always has the same references. */
    private CapturedMarker marker(int maxDepth) {
        int depth = random.nextInt(maxDepth + 1);
        CapturedMarker marker = new CapturedMarker("M0", List.of());
        for (int i = 1; i <= depth; i++) {
            marker = new CapturedMarker("M" + i, List.of(marker, new CapturedMarker("AUDIT" + i, List.of())));
        }
        return marker;
    }

    private Throwable error(StackTraceElement[] enclosing, int depth) {
        List<StackTraceElement> frames = new ArrayList<>();
        for (int i = 1 + random.nextInt(5); i > 0; i--) {
            frames.add(frame());
        }
        frames.addAll(List.of(enclosing).subList(random.nextInt(enclosing.length + 1), enclosing.length));
        StackTraceElement[] trace = frames.toArray(new StackTraceElement[0]);
        String message = random.nextInt(5) == 0 ? null : text();
        Throwable error = random.nextInt(6) == 0 ? new OwnHeading(message) : new IOException(message);
        error.setStackTrace(trace);
        if (depth > 0 && random.nextBoolean()) {
            error.initCause(error(trace, depth - 1));
        }
        for (int i = depth > 0 ? random.nextInt(5) - 2 : 0; i > 0; i--) {
            error.addSuppressed(error(trace, depth - 1));
        }
        return error;
    }

    private StackTraceElement frame() {
        return switch (random.nextInt(6)) {
            case 0 -> new StackTraceElement(null, "java.base", null, "java.lang.Math", "sin", "Math.java", -2);
            case 1 -> new StackTraceElement(pick(CLASSES), "<init>", null, -1);
            default -> new StackTraceElement(pick(CLASSES), "call", "Source.java", 1 + random.nextInt(3));
        };
    }

    private Object value() {
        return switch (random.nextInt(7)) {
            case 0 -> random.nextLong();
            case 1 -> random.nextInt(100_000) / 100.0;
            case 2 -> random.nextBoolean();
            case 3 -> List.of(1, text());
            default -> text();
        };
    }

    private String name() {
        StringBuilder name = new StringBuilder(pick(PARTS.subList(0, 4)));
        for (int i = random.nextInt(7); i > 0; i--) {
            name.append('.').append(pick(PARTS));
        }
        return name.toString();
    }

    private String text() {
        StringBuilder text = new StringBuilder();
        for (int i = random.nextInt(4); i > 0; i--) {
            text.append(pick(hasControls && random.nextInt(3) == 0 ? CONTROLS : WORDS));
        }
        return text.toString();
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    static final class OwnHeading extends Exception {
        private static final long serialVersionUID = 1L;

        OwnHeading(String message) {
            super(message);
        }

        @Override
        @SuppressWarnings("OverrideThrowableToString") // that is the case under test
        public String toString() {
            return "Problem 42 (" + getMessage() + ")";
        }
    }
}
