package io.flintlog.internal.redact;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.FieldList;
import io.flintlog.internal.event.Limits;
import io.flintlog.internal.event.MessageText;
import io.flintlog.internal.values.Budget;
import io.flintlog.internal.values.ValueCapture;
import io.flintlog.spi.Fields.Kind;
import java.math.BigDecimal;
import java.nio.CharBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class RedactorTest {
    private final Redactor redactor = new Redactor(
            new SecretKeys("password, app.db.pass"),
            new TextRedaction(List.of(BuiltInPattern.CARD, new UserPattern(Pattern.compile("\\b\\d{9}\\b"), 1))));

    public record Login(String user, String password) {}

    private static Field freeze(Object value) {
        return ValueCapture.structured(new Budget(Limits.DEFAULT, 1 << 20)).captureGuarded("v", value);
    }

    private String redacted(Object value) {
        Field shared = freeze(value);
        String before = MessageText.of(shared);
        FieldList fields = new FieldList(Kind.MAP);
        fields.put(shared);
        redactor.fields(fields);
        assertThat(MessageText.of(shared)).as("the shared value").isEqualTo(before);
        return MessageText.value(new StringBuilder(), fields, 0).toString().replace(Redactor.MARK, "#");
    }

    @Test
    void aDottedNameIsFoundHoweverItsPathIsNested() {
        Random random = new Random(5);
        for (int round = 0; round < 500; round++) {
            boolean isBroken = round % 5 == 0;
            List<String> path = List.of("x", "App", isBroken ? "db.other" : "DB", "pass", "old");
            Object value = "hunter2";
            String key = path.get(4);
            for (int i = 3; i >= 0; i--) {
                if (random.nextBoolean()) {
                    key = path.get(i) + "." + key;
                } else {
                    value = switch (random.nextInt(4)) {
                        case 0 -> Map.of(key, value);
                        case 1 -> List.of(Map.of(key, value));
                        case 2 -> Map.of(key, value).entrySet();
                        default -> Optional.of(Map.entry(key, value));
                    };
                    key = path.get(i);
                }
            }

            assertThat(redacted(Map.of(key, value)).contains("hunter2")).isEqualTo(isBroken);
        }
    }

    @Test
    void aKeyIsMatchedAsItWasBeforeItWasNumbered() {
        Map<Object, Object> map = new LinkedHashMap<>();
        map.put("password", "a");
        map.put(CharBuffer.wrap("password"), "b");
        map.put(123456789, "c");
        map.put("123456789", "d");

        assertThat(redacted(map)).isEqualTo("{password=#, password_2=#, #=c, #_2=d}");
    }

    @Test
    void theValueOfAKeyThatWasCutIsRedacted() {
        assertThat(redacted(Map.of("a".repeat(600) + ".password", "hunter2"))).endsWith("chars]=#}");
        assertThat(redacted(Map.of("a".repeat(512), "kept"))).endsWith("a=kept}");
    }

    @Test
    void aBeanThatIsAKeyIsRedactedToo() {
        assertThat(redacted(Map.of(new Login("ann", "hunter2"), 1))).isEqualTo("{{user=ann, password=#}=1}");
    }

    @Test
    void aUsersPatternReadsEveryKindOfNumber() {
        assertThat(redacted(List.of(
                        123456789,
                        -123456789L,
                        123456789.0,
                        new BigDecimal("123456789.50"),
                        new BigDecimal("12345678E1"))))
                .isEqualTo("[#, -#, #, #.50, #]");
        assertThat(redacted(List.of(1234, 1.5, Double.NaN, 1e300, new BigDecimal("1E+2000000000"))))
                .isEqualTo("[1234, 1.5, NaN, 1.0E300, 1E+2000000000]");
    }

    @Test
    void aCardIsFoundInEveryKindOfNumber() {
        assertThat(redacted(List.of(4111111111111111L, 4111111111111111.0, new BigDecimal("4111111111111111"))))
                .isEqualTo("[#, #, #]");
    }
}
