package io.flintlog.rotation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flintlog.ConfigException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NamePatternTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "app.%d.log",
                "app%d{yyyyMMdd}%i",
                "%d{yyyy/MM, aux}/app.%d{dd_HH, aux}.%d{mm}.%4i.log",
                "%d{yy/M/d}/app.log",
                "app.%d{d MMMM yyyy, Pacific/Chatham}.%i",
                "app.%d{yyyy-DDD'T'hha}",
                "app.%d{yyyy-MM-dd a}",
                "app.%d{YYYY-ww}",
                "app.%d{yyyy-QQ}",
                "app.%d{\"yyyy,MM\", EST}",
                "app(%i)[+].%d{yyyy}",
                "app.%d{UNIX_MILLIS}.%i",
                "app.%d{ISO8601_BASIC}"
            })
    void readsBackEveryNameAndKnowsWhenItChanges(String text) {
        NamePattern pattern = NameParser.parse(text, ZoneOffset.ofHours(-3));
        Random random = new Random(text.hashCode());
        for (int i = 0; i < 100; i++) {
            Instant time = Instant.ofEpochMilli(random.nextLong(1_000_000_000_000L, 4_000_000_000_000L));
            long index = random.nextInt(3) * random.nextLong(100_000);
            String name = pattern.nameOf(time, index);

            NamePattern.Match match = pattern.match(name);

            assertThat(match.index()).as(name).isEqualTo(index);
            assertThat(pattern.nameOf(pattern.timeOf(match, Instant.EPOCH), index))
                    .isEqualTo(name);
            Instant change = pattern.nextChange(time);
            assertThat(pattern.nameOf(change.minusMillis(1), index)).isEqualTo(name);
            assertThat(pattern.nameOf(change, index)).isNotEqualTo(name);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "yyyy-MM-dd_HH, Europe/Berlin, 2026-10-25T00:30:00Z, 2026-10-25T02:00:00Z",
        "yyyy-MM-dd_HH, Australia/Lord_Howe, 2026-10-03T15:40:00Z, 2026-10-03T16:00:00Z",
        "yyyy-MM-dd, America/Santiago, 2026-09-05T12:00:00Z, 2026-09-06T04:00:00Z",
        "yyyy-ww, UTC, 2025-12-30T12:00:00Z, 2026-01-01T00:00:00Z"
    })
    void aPeriodEndsWhenItsTextChanges(String format, ZoneId zone, Instant time, Instant end) {
        assertThat(NameParser.parse("%d{" + format + "}", zone).nextChange(time))
                .isEqualTo(end);
    }

    @Test
    void randomTextIsAPatternThatWorksOrIsRefusedWithACause() {
        String[] pieces = {
            "%", "%d", "%i", "%d{", "{", "}", ",", "'", "\"", "/", ".", "yyyy", "MM", "d", "aux", "3", "[", "]", "p",
            "é", " "
        };
        Random random = new Random(5);
        int accepted = 0;
        for (int i = 0; i < 5000; i++) {
            StringBuilder text = new StringBuilder();
            random.ints(1 + random.nextInt(7), 0, pieces.length).forEach(piece -> text.append(pieces[piece]));
            NamePattern pattern;
            try {
                pattern = NameParser.parse(text.toString(), ZoneOffset.UTC);
            } catch (IllegalArgumentException refused) {
                assertThat(refused.getMessage()).as(text.toString()).hasSizeGreaterThan(15);
                continue;
            }
            accepted++;
            assertThat(pattern.matches(pattern.pathOf(Instant.parse("2026-02-03T04:05:06Z"), 7)))
                    .as(text.toString())
                    .isTrue();
        }
        assertThat(accepted).isGreaterThan(300);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "archive=old.log                                        | archive       | expected %d or %i",
                "archive=app.%d{yyyy-MM.log                             | archive       | has no }",
                "archive=app.%d{yyyy'T}.log                             | archive       | is not closed",
                "archive=app.%d{yyyy-bb}.log                            | archive       | Unknown pattern letter: b",
                "archive=app.%d{--}.log                                 | archive       | no date or time",
                "archive=app.%d{yyyy, Mars/Base}.log                    | archive       | neither aux nor a time zone",
                "archive=app.%thread.%i                                 | archive       | \"%thread\" is unknown",
                "archive=app.%i%                                        | archive       | \"%\" is unknown",
                "archive=app.%99999999999i                              | archive       | at most 9 digits",
                "archive=%d/                                            | archive       | the path of a file",
                "archive=%d/../app.log                                  | archive       | no ..",
                "archive=app.%d.xz                                      | archive       | use .gz or .zip",
                "archive=app.%d.gz compress=zip                         | compress      | ends in .gz",
                "archive=app.%i path=app.1 archive.index=window         | archive       | part of the window",
                "archive=app.%d path=app.log archive.live=true          | archive.live  | path must not be set",
                "archive=app.%i archive.live=true archive.index=window  | archive.index | no file is renamed",
                "archive=app.%i archive.index=falling                   | archive.index | rising, window, window-max",
                "archive=app.%i keep.periods=3                          | keep.periods  | no periods",
                "archive.first=1                                        | archive.first | needs a name pattern"
            })
    void namesTheKeyAndTheCause(String keys, String key, String cause, @TempDir Path folder) {
        assertThatThrownBy(() -> new LogTree(folder).start("2026-01-01", keys.split(" (?=[a-z.]+=)", -1)))
                .isInstanceOf(ConfigException.class)
                .hasMessageStartingWith("sink.file." + key + " = ")
                .hasMessageContaining(cause);
    }
}
