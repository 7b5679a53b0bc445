package io.flintlog.benchmarks.trial.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;

/**
 * The arguments and context values of one thread. What a service looks up comes from a pool. What it reads from a
 * request is a new object, so that no cache can know it.
 */
public final class Values {
    /** A value of the type {@link Kind#RECORD}. */
    public record LineItem(String sku, int quantity, boolean gift) {}

    private enum State {
        NEW,
        PENDING,
        AUTHORIZED,
        PAID,
        SHIPPED,
        CANCELLED
    }

    private static final State[] STATES = State.values();
    private static final byte[] HEX = "0123456789abcdef".getBytes(ISO_8859_1);
    private static final long SOME_DAY_MILLIS = 1_767_225_600_000L;
    private static final String[] TEXTS = {
        "Alice Johnson",
        "wireless keyboard and mouse",
        "Please leave the parcel with a neighbour",
        "/api/v2/orders?page=3&sort=created",
        "Mozilla/5.0 (X11; Linux x86_64)",
        "221B Baker Street, London",
        "maria.garcia@example.com",
        "Zoë Müller-Lüdenscheidt",
        "Avenida São João 439",
        "東京都渋谷区神南1丁目",
        "Спасибо за заказ 🎁",
        "27\" monitor, \"like new\"",
        "C:\\Users\\sam\\Documents\\invoice.pdf",
        "{\"code\":402,\"reason\":\"declined\"}"
    };

    private final SplittableRandom random;
    private final Pools pools;
    private final byte[] digits = new byte[32];

    /** What all threads share. */
    static final class Pools {
        private final String[] names;
        private final String[] tenants;
        private final String[] texts;
        private final int users;

        Pools(int scale) {
            names = new String[500 * scale];
            Arrays.setAll(names, Wording::name);
            tenants = new String[50 * scale];
            Arrays.setAll(tenants, i -> "tenant-" + (1000 + i));
            texts = new String[100 * TEXTS.length * scale];
            Arrays.setAll(texts, i -> TEXTS[i % TEXTS.length] + " " + i / TEXTS.length);
            users = 20_000 * scale;
        }
    }

    Values(Pools pools, SplittableRandom random) {
        this.pools = pools;
        this.random = random;
    }

    Object next(Kind kind) {
        return switch (kind) {
            case ID -> id();
            case COUNT -> random.nextInt(1 << (2 + random.nextInt(10)));
            case NAME -> pick(pools.names);
            case REFERENCE -> hex(12);
            case TEXT -> pick(pools.texts);
            case DOUBLE -> random.nextInt(10_000) / 100.0;
            case BOOLEAN -> random.nextBoolean();
            case ENUM -> STATES[random.nextInt(STATES.length)];
            case UUID -> new UUID(random.nextLong(), random.nextLong());
            case DURATION -> Duration.ofMillis(random.nextInt(5_000));
            case INSTANT -> Instant.ofEpochMilli(SOME_DAY_MILLIS + random.nextInt(1 << 30));
            case DECIMAL -> BigDecimal.valueOf(random.nextInt(100_000), 2);
            case RECORD -> new LineItem(pick(pools.names), 1 + random.nextInt(9), random.nextBoolean());
            case LIST -> List.of(pick(pools.names), pick(pools.names), pick(pools.names));
        };
    }

    long id() {
        return 100_000_000L + random.nextInt(1 << 30);
    }

    String user() {
        return Integer.toString(1_000_000 + random.nextInt(pools.users));
    }

    String tenant() {
        return pick(pools.tenants);
    }

    /** A new string of up to 32 random digits. */
    String hex(int length) {
        long bits = 0;
        for (int i = 0; i < length; i++, bits >>>= 4) {
            if (i % 16 == 0) {
                bits = random.nextLong();
            }
            digits[i] = HEX[(int) bits & 15];
        }
        return new String(digits, 0, length, ISO_8859_1);
    }

    private String pick(String[] pool) {
        return pool[random.nextInt(pool.length)];
    }
}
