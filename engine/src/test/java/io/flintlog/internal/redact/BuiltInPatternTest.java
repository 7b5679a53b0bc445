package io.flintlog.internal.redact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInPatternTest {
    private static final TextRedaction ALL = new TextRedaction(BuiltInPattern.named("all"));
    private static final List<String> PIECES = List.of(
            ":",
            "://",
            "@",
            "/",
            "a",
            "1",
            " ",
            "?",
            "&",
            "=",
            "'",
            "{",
            "[",
            "thin:",
            "password=",
            "Basic ",
            "YTpi",
            "bearer ",
            "eyJ",
            ".",
            "4111-",
            ",");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "postgres://ann:s3cret@db:5432/shop|postgres://ann:~@db:5432/shop",
                "jdbc:mysql://ann:p@ss:w@db/x?a=b@c|jdbc:mysql://ann:~@db/x?a=b@c",
                "redis://:s3/cr?et@[::1]:6379|redis://:~@[::1]:6379",
                "amqp://a:1234@h1, amqp://b:y@h2|amqp://a:~@h1, amqp://b:~@h2",
                "as ann:s3cret@db now|as ann:~@db now",
                "jdbc:oracle:thin:scott/tiger@//db/x|jdbc:oracle:thin:~@//db/x",
                "/login?user=ann&password=a;b&next=1|/login?user=ann&password=~&next=1",
                "/x?access_token=abc&X-Amz-Signature=def|/x?access_token=~&X-Amz-Signature=~",
                "sqlserver://db;Password={a;b};Pwd=c;user=d|sqlserver://db;Password=~;Pwd=~;user=d",
                "host=db password='a b' port=1|host=db password=~ port=1",
                "sent Basic YW5uOnMzY3JldA== twice|sent Basic ~ twice",
                "{authorization=[basic opaque]}|{authorization=[basic ~]}",
                "payment card-4111-1111-1111-1111 was declined|payment card-~ was declined",
                "deadbeef-4111-1111-1111-1111 was declined|deadbeef-~ was declined",
            })
    void findsTheSecretAndLeavesTheRest(String text, String expected) {
        assertThat(ALL.apply(text)).hasToString(expected.replace("~", Redactor.MARK));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://host:8080/users/@ann",
                "http://[::1]:80/a@b",
                "ssh://git@host:22/repo",
                "jdbc:oracle:thin:@db:1521",
                "app:1.2@sha256:abc",
                "lock:Object@1a2b3c4d at 12:30:01",
                "Basic authentication is basic training",
                "password={} and passwords=3, token=next, ?bypass=1&password=",
            })
    void leavesLookalikesAlone(String text) {
        assertThat(ALL.apply(text)).isSameAs(text);
    }

    @Test
    void noUuidIsTakenForACard() {
        Random random = new Random(6);
        for (int round = 0; round < 2000; round++) {
            String id = UUID.fromString(String.format(
                            Locale.ROOT,
                            "abcdef12-%04d-4%03d-%04d-%012d",
                            random.nextInt(10_000),
                            random.nextInt(1000),
                            random.nextInt(10_000),
                            random.nextInt(1_000_000)))
                    .toString();

            assertThat(ALL.apply(id)).isSameAs(id);
        }
    }

    @Test
    void aSecretIsFoundAfterAnyTextOnAnEarlierLine() {
        Random random = new Random(7);
        for (int round = 0; round < 5000; round++) {
            StringBuilder noise = new StringBuilder();
            for (int i = random.nextInt(10); i > 0; i--) {
                noise.append(PIECES.get(random.nextInt(PIECES.size())));
            }

            assertThat(ALL.apply(noise + "\nx://u:hunter2@h?password=hunter2\n" + noise))
                    .doesNotContain("hunter2");
        }
    }

    @Test
    void theReadsGrowNoFasterThanTheText() {
        for (String first : PIECES) {
            for (String second : PIECES) {
                Counted text = new Counted((first + second).repeat(1000));
                ALL.apply(text);

                assertThat(text.reads).as(first + second).isLessThan(60L * text.length());
            }
        }
    }

    private static final class Counted implements CharSequence {
        private final String text;
        long reads;

        Counted(String text) {
            this.text = text;
        }

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public char charAt(int index) {
            reads++;
            return text.charAt(index);
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            reads += end - start;
            return text.substring(start, end);
        }

        @Override
        public String toString() {
            return text;
        }
    }
}
