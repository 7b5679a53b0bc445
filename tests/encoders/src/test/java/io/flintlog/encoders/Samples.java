package io.flintlog.encoders;

import io.flintlog.Level;
import io.flintlog.internal.event.CapturedMarker;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Seeded random events that every original can write: no two members clash, and all numbers are finite. */
final class Samples {
    private static final List<Level> LEVELS = List.of(Level.TRACE, Level.DEBUG, Level.INFO, Level.WARN, Level.ERROR);
    private static final String[] PIECES =
            "a Z 7 é 漢 😀 \n \r \t \b \f \0 \033 \177 \u0085 \u00a0 \u2028 \" ' \\ / < = , : . % $ [ } plain_ASCII_text"
                    .split(" ", -1);
    private static final List<String> MDC_KEYS =
            List.of(("user traceId spanId request_id tenant Aa BB http.method http.route a.b.c a.b.d a.e _own x-id "
                            + "k1 k2 k3 k4 k5 k6")
                    .split(" ", -1));
    private static final List<String> KEYS = List.of("order", "amount", "items", "http.status", "a.b.z", "db.rows");
    private static final List<String> CLASSES = List.of(
            "com.acme.shop.orders.OrderService",
            "com.acme.shop.Cart$Line",
            "org.framework.aop.Proxy",
            "org.framework.web.Dispatcher",
            "Main");

    /** The clocks of the tests' time zone go back an hour at this moment. */
    private static final Instant END_OF_SUMMER = Instant.parse("2026-11-01T04:30:00Z");

    private final Random random;
    private Instant second = END_OF_SUMMER.minusSeconds(10);

    private Samples(long seed) {
        random = new Random(seed);
    }

    static List<Sample> random(long seed, int count) {
        Samples samples = new Samples(seed);
        return Stream.generate(samples::next).limit(count).toList();
    }

    /** An event with nothing but these. */
    static Sample of(
            Map<String, @Nullable String> mdc, Map<String, @Nullable Object> pairs, @Nullable Throwable cause) {
        StackTraceElement caller = new StackTraceElement("shop.Cart", "pay", "Cart.java", 12);
        return new Sample(
                END_OF_SUMMER, Level.INFO, "shop", "main", "m", List.of(), mdc, pairs, List.of(), cause, caller);
    }

    private Sample next() {
        List<@Nullable Object> arguments = several(3, this::scalar);
        Map<String, @Nullable String> mdc = new LinkedHashMap<>();
        for (String key : several(random.nextInt(6) == 0 ? 30 : 4, () -> pick(MDC_KEYS))) {
            mdc.put(key, random.nextInt(20) == 0 ? null : text());
        }
        Map<String, @Nullable Object> keyValues = new LinkedHashMap<>();
        for (String key : several(3, () -> pick(KEYS))) {
            keyValues.put(key, value(2));
        }
        // Few templates, as in a real program, so that the caches are used.
        String template = pick(List.of("Paid", "", " ", "a/b \"c\"\b\177é", text())) + " {}".repeat(arguments.size());
        return new Sample(
                time(),
                pick(LEVELS),
                random.nextInt(10) == 0 ? null : pick(CLASSES),
                random.nextBoolean() ? "main" : "t" + text(),
                template.intern(),
                arguments,
                mdc,
                keyValues,
                random.nextInt(3) == 0 ? several(2, () -> marker(2)) : List.of(),
                random.nextInt(3) == 0 ? failure(2, List.of()) : null,
                frame());
    }

    private Instant time() {
        second = second.plusSeconds(random.nextInt(4) / 3);
        int unit = (int) Math.pow(10, random.nextInt(10));
        return second.plusNanos(random.nextInt(1_000_000_000) / unit * (long) unit);
    }

    private String text() {
        return String.join("", several(6, () -> PIECES[random.nextInt(PIECES.length)]));
    }

    private @Nullable Object scalar() {
        return switch (random.nextInt(8)) {
            case 0 -> null;
            case 1 -> random.nextBoolean();
            case 2 -> random.nextLong() >> random.nextInt(64);
            case 3 -> random.nextInt(100_000) / 100.0;
            case 4 -> random.nextGaussian() * Math.pow(10, random.nextInt(30) - 10);
            case 5 -> BigDecimal.valueOf(random.nextInt(), random.nextInt(12) - 2);
            default -> text();
        };
    }

    private @Nullable Object value(int depth) {
        int choice = depth == 0 ? 2 : random.nextInt(5);
        if (choice == 0) {
            return several(3, () -> value(depth - 1));
        }
        if (choice == 1) {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            for (String key : several(3, () -> pick(List.of("id", "secret", "q\"/\033")))) {
                map.put(key, value(depth - 1));
            }
            return map;
        }
        return scalar();
    }

    /** A marker's name starts with its depth, since SLF4J refuses a reference to a marker of the same name. */
    private CapturedMarker marker(int depth) {
        List<CapturedMarker> references = depth > 0 && random.nextBoolean() ? List.of(marker(depth - 1)) : List.of();
        return new CapturedMarker(depth + pick(List.of("AUDIT", "SQL", "a/\"b")), references);
    }

    private Throwable failure(int depth, List<StackTraceElement> enclosing) {
        List<StackTraceElement> frames = several(9, this::frame);
        frames.addAll(enclosing.subList(random.nextInt(enclosing.size() + 1), enclosing.size()));
        String message = random.nextInt(4) == 0 ? null : text();
        Throwable failure = random.nextBoolean() ? new IllegalStateException(message) : new IOException(message);
        failure.setStackTrace(frames.toArray(StackTraceElement[]::new));
        if (depth > 0 && random.nextBoolean()) {
            failure.initCause(failure(depth - 1, frames));
        }
        if (depth > 0 && random.nextInt(3) == 0) {
            several(2, () -> failure(depth - 1, frames)).forEach(failure::addSuppressed);
        }
        return failure;
    }

    private StackTraceElement frame() {
        return switch (random.nextInt(8)) {
            case 0 -> new StackTraceElement(pick(CLASSES), "generated", null, -1);
            case 1 -> new StackTraceElement(pick(CLASSES), "poll0", "Net.java", -2);
            case 2 -> new StackTraceElement(null, "java.base", null, "java.lang.Thread", "run", "Thread.java", 840);
            default -> new StackTraceElement(pick(CLASSES), "call", "Source.java", random.nextInt(500));
        };
    }

    private <T extends @Nullable Object> List<T> several(int most, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        for (int n = random.nextInt(most + 1); n > 0; n--) {
            items.add(item.get());
        }
        return items;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
