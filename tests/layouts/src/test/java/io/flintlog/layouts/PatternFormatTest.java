package io.flintlog.layouts;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.flintlog.ConfigException;
import io.flintlog.Level;
import io.flintlog.formats.pattern.PatternWords;
import io.flintlog.internal.caller.EncoderFields;
import io.flintlog.internal.caller.OpenEvent;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What neither library can be the oracle for. */
class PatternFormatTest {
    private static final Sample PAID = Sample.of("paid");
    private static final String EOL = System.lineSeparator();

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            logback | %d %crlf(%m)          | position 4, %crlf is not a known word
            logback | %red(%m               | position 5, this ( is never closed
            logback | %p %d{HH              | position 6, the { of %date is never closed
            logback | %replace(%m){'a, b}   | position 14, this quote is never closed
            logback | 100% sure             | position 4, a conversion word must follow the %
            logback | C:\\logs %m           | position 3, \\l is not an escape
            logback | %5.m                  | position 4, a number must follow the dot
            logback | %99999999999m         | position 2, the width is above 10000
            logback | %m %d{yyyy-bb}        | position 4, in %date, bb is not a field of a date
            logback | %d{HH 'h}             | a quote in the date's pattern is never closed
            logback | %d{HH, Mars/Olympus}  | Mars/Olympus is not a time zone
            logback | %replace(%m){'(', x}  | the regular expression is not valid: Unclosed group
            logback | %replace(%m){a, $1}   | the regular expression has no group $1
            logback | %replace(%m){a}       | expected a regular expression and a replacement
            logback | %property             | the property's name is missing
            logback | %correlationId{a}     | a is not a key with a width
            log4j   | %m %style{%p %q}{red} | position 14, %q is not a known word
            log4j   | %traceId              | position 1, %traceId is not a known word
            log4j   | %highlight{%m         | position 11, the { of %highlight is never closed
            log4j   | %maxLen{%m}{many}     | the second option must be a number
            log4j   | %enc{%m}{YAML}        | YAML is not HTML, XML, JSON or CRLF
            log4j   | %ex{longer}           | longer is not none, short, full, a number
            log4j   | %equals{%m}{a}        | expected {pattern}{text}{replacement}
            log4j   | %notEmpty             | %notEmpty needs a pattern in braces
            """)
    void aBadPatternNamesItsPositionAndCause(String dialect, String pattern, String problem) {
        String message = assertThrows(
                        ConfigException.class, () -> Layouts.written(pattern, PAID, "pattern.dialect=" + dialect))
                .getMessage();
        assertTrue(message.startsWith("sink.s0.pattern = ") && message.contains(problem), message);
    }

    @Test
    void endlessNestingIsRefused() {
        ConfigException bad = assertThrows(ConfigException.class, () -> Layouts.written("%(".repeat(20_000), PAID));
        assertTrue(bad.getMessage().contains("nested more than 64 deep"), bad.getMessage());
    }

    @Test
    void aScrambledPatternWorksOrIsRefused() {
        List<String> pieces = List.of(
                "%",
                "%",
                "(",
                ")",
                "{",
                "}",
                "}",
                "'",
                "\\",
                ",",
                ".",
                "-",
                "5",
                "*",
                "$",
                "%d{",
                "%m",
                "%c{",
                "%X{",
                "%ex{",
                "%red(",
                "%replace",
                "%equals{",
                "%style{",
                "%level{",
                "%notEmpty{",
                "suffix(",
                "=",
                " ",
                "p",
                "S");
        Random random = new Random(11);
        int accepted = 0;
        try (StandardError warnings = new StandardError()) {
            for (int i = 0; i < 600; i++) {
                StringBuilder pattern = new StringBuilder("<");
                random.ints(1 + random.nextInt(6), 0, pieces.size()).forEach(at -> pattern.append(pieces.get(at)));
                pattern.append(random.nextBoolean() ? "}" : "");
                try {
                    String text = Layouts.written(
                            pattern.toString(), PAID, "pattern.dialect=" + (i % 2 == 0 ? "log4j" : "logback"));
                    assertTrue(text.startsWith("<"), pattern + " gave " + text + warnings.text());
                    accepted++;
                } catch (ConfigException bad) {
                    assertTrue(bad.getMessage().contains("at position "), bad.getMessage());
                }
            }
        }
        assertTrue(accepted > 100, "accepted " + accepted);
    }

    @Test
    void aMistakeThatTheOldLibraryPassesOverGetsAWarning() {
        try (StandardError errors = new StandardError()) {
            assertEquals("\033[32mpaid\033[0;39m", Layouts.written("%clr(%m){purple}", PAID, "sink.*.color=always"));
            await().until(() -> errors.text().contains("purple is not a colour"));
        }
    }

    @Test
    void listsUnknownWordsAtAnyDepth() {
        assertEquals(
                List.of("crlf", "tid2"), PatternWords.unknownIn("%red(%crlf(%m){x} %tid2) %crlf %pid %X{%no}", false));
        assertEquals(
                List.of("tenant", "tp", "z"),
                PatternWords.unknownIn("%style{%tenant}{red} %tp %equals{%m}{}{%z}%nOK", true));
        assertEquals(List.of("foo"), PatternWords.unknownIn("%foo %red(", false));
    }

    @Test
    void everyLevelHasItsNameAndAColour() {
        List<Sample> samples = Stream.of(Level.VERBOSE, Level.FATAL, Level.CRITICAL)
                .map(PAID::at)
                .toList();
        List<String> texts = Layouts.written(
                List.of("%highlight(%p)", "%clr(%p)", "%highlight{%p}{DEBUG=blue}"), samples, "sink.*.color=always");
        assertEquals(
                List.of(
                        "[39mVERBOSE[0;39m[1;31mFATAL[0;39m[1;31mCRITICAL[0;39m",
                        "[32mVERBOSE[0;39m[31mFATAL[0;39m[31mCRITICAL[0;39m",
                        "[34mVERBOSE[m[1;31mFATAL[m[1;31mCRITICAL[m"),
                texts.stream().map(text -> text.replace("\033", "")).toList());
    }

    @Test
    void bootsColoursNeedATerminalAndTheOthersCanBeTurnedOff() {
        assertEquals("INFO \033[31mpaid\033[0;39m", Layouts.written("%clr(%p) %red(%m)", PAID));
        assertEquals("INFO paid", Layouts.written("%highlight{%p} %red(%m)", PAID, "pattern.ansi=auto"));
    }

    @Test
    void readsItsOtherKeys() {
        assertEquals(
                "# the shop" + EOL + "[shop] eu billing paid",
                Layouts.written(
                        "%applicationName%property{deploy_region} %contextName %m",
                        PAID.with(new IllegalStateException()),
                        "pattern.header=# the shop",
                        "pattern.property.APPLICATION_NAME=shop",
                        "pattern.property.deploy.region=eu",
                        "pattern.context=billing",
                        "pattern.exceptions=false"));
    }

    @Test
    void log4jsHeaderIsAPattern() {
        assertEquals(
                "pid " + ProcessHandle.current().pid() + EOL + "paid",
                Layouts.written("%m", PAID, "pattern.dialect=log4j", "pattern.header=pid %pid%m%X{a}%n"));
    }

    @Test
    void canListTheMdcInTheOrderOfOlderLogbacks() {
        List<Sample> samples = Samples.random(12, 40, false).stream()
                .filter(sample -> !sample.mdc().toString().contains("\uD800"))
                .toList();
        StringBuilder expected = new StringBuilder();
        for (Sample sample : samples) {
            Map<String, String> mdc = new HashMap<>();
            sample.mdc().forEach(mdc::put);
            expected.append(new HashMap<>(mdc));
        }
        assertEquals(
                List.of(expected.toString()),
                Layouts.written(List.of("{%X}%nopex"), samples, "pattern.mdc.order=hash"));
    }

    @Test
    void theDefaultPatternIsLogbacks() {
        try (Recording recording = new Recording("format=pattern")) {
            Layouts.fire(recording.engine(), PAID);
            assertTrue(
                    recording.text().endsWith("05.678 [main] INFO  com.acme.shop.Cart -- paid" + EOL),
                    recording.text());
        }
    }

    @Test
    void fieldsOfTheLogstashEncoderAreNotKeyValuePairs() {
        try (Recording recording = new Recording("pattern=%kvp")) {
            OpenEvent event = (OpenEvent) recording.log().info("paid");
            EncoderFields.add(event, false, "order", 17);
            event.with("items", 3).fire();
            assertEquals("items=\"3\"", recording.text());
        }
    }

    @Test
    void guardsKeepSpacesAtEitherEnd() {
        assertEquals(" paid ", Layouts.written("\\_ %m \\_", PAID));
        assertEquals(" paid ", Layouts.written("%notEmpty{} %m %notEmpty{}", PAID, "pattern.dialect=log4j"));
    }

    @Test
    void aPatternThatShowsTheCallerTurnsLocationOn() {
        try (Recording recording = new Recording("pattern=%c %F %M")) {
            recording.log().info("hello").fire();
            assertEquals("ROOT PatternFormatTest.java aPatternThatShowsTheCallerTurnsLocationOn", recording.text());
        }
        try (Recording recording = new Recording("pattern=%F:%L [%l]", "location=off")) {
            recording.log().info("hello").fire();
            assertEquals("?:? []", recording.text());
        }
    }

    @Test
    void showsTraceIdsThatAreNotInTheMdc() {
        String trace = "4bf92f3577b34da6a3ce929d0e0e4736";
        try (Recording recording = new Recording("pattern=%correlationId%X{trace_id} %K %K{b}")) {
            recording
                    .log()
                    .info("")
                    .trace(trace, "00f067aa0ba902b7")
                    .with("b", 2)
                    .with("a", 1)
                    .fire();
            assertEquals("[" + trace + "-00f067aa0ba902b7] " + trace + " {a=1, b=2} 2", recording.text());
        }
    }

    @Test
    void countsEventsAndTime() {
        long before = System.currentTimeMillis();
        long jvmStart = ManagementFactory.getRuntimeMXBean().getStartTime();
        try (Recording recording = new Recording("pattern=%sn %lsn %r %notEmpty{%sn %r %N} %u %u{RANDOM}%n")) {
            Instant time = Instant.ofEpochMilli(before + 3_600_000);
            recording.log().info("a").time(time).fire();
            recording.log().info("b").time(time).fire();
            List<String[]> lines =
                    recording.text().lines().map(line -> line.split(" ")).toList();
            String[] first = lines.get(0);
            String[] second = lines.get(1);
            assertEquals(List.of("1", "2", "1", "2"), List.of(first[0], second[0], first[3], second[3]));
            assertEquals(Long.parseLong(first[1]) + 1, Long.parseLong(second[1]));
            long start = time.toEpochMilli() - Long.parseLong(first[2]);
            assertTrue(start >= jvmStart && start <= System.currentTimeMillis(), first[2]);
            assertEquals(time.toEpochMilli() - jvmStart, Long.parseLong(first[4]));
            assertEquals(time.toEpochMilli() * 1_000_000, Long.parseLong(first[5]));
            assertEquals(time.toEpochMilli(), UUID.fromString(first[6]).timestamp() / 10_000 - 12_219_292_800_000L);
            assertNotEquals(first[6], second[6]);
            assertEquals(4, UUID.fromString(first[7]).version());
        }
    }

    @Test
    void saysWhatTheLimitsHaveCut() {
        Throwable chain = Samples.thrown("root", null, "a.B.c");
        for (int i = 0; i < 9; i++) {
            chain = Samples.thrown("wrapper", chain, "a.B.c");
        }
        Throwable deep =
                Samples.thrown("deep", null, Collections.nCopies(5000, "a.B.c").toArray(new String[0]));
        for (String pattern : List.of("%ex", "%rEx", "%ex{full}{filters(x)}", "%rThrowable")) {
            assertTrue(
                    Layouts.written(pattern, PAID.with(chain), "limit.depth=4").contains("\t[cut 5 causes]" + EOL));
            assertEquals(
                    Layouts.written(pattern, PAID.with(chain), "limit.depth=4") + "\n",
                    Layouts.written(pattern, PAID.with(chain), "limit.depth=4", "sink.*.format=stored-pattern"));
            String text = Layouts.written(pattern, PAID.with(deep), "limit.event=16KB");
            long shown = text.lines().filter(line -> line.startsWith("\tat ")).count();
            assertTrue(text.endsWith("\t[cut " + (5000 - shown) + " frames]" + EOL), pattern);
        }
    }

    @Test
    void aStoredEventGivesTheSameTextAsALiveOne() {
        // A stored trace names no modules, and its other exceptions have no more than their first lines.
        List<String> patterns =
                List.of("%d %p %c{9} %t %m %replace(%ex%rEx%ex{2}%ex{5}{filters(org)}){'java.base/', ''}");
        List<Sample> samples = Samples.random(8, 60, false);
        String stored = Layouts.written(patterns, samples, "sink.s0.format=stored-pattern")
                .get(0);
        String live = Layouts.written(patterns, samples).get(0);
        // The engine ends the records of a format that is not its own.
        assertEquals(live.replace("\n", ""), stored.replace("\n", ""));
        assertTrue(stored.contains("Wrapped by: ") && stored.contains("common frames omitted"));
    }

    @Test
    void aStoredEventShowsItsFieldsAsMdcAndMarkers() {
        assertEquals(
                "ann ann\n",
                Layouts.written("%X{user} %marker%nopex", Sample.everywhere("ann"), "sink.s0.format=stored-pattern"));
    }

    @Test
    void aUsualEventAllocatesNothing() {
        List<Sample> once = Samples.random(9, 40, false).stream()
                .map(sample -> new Sample(
                        Sample.TIME,
                        sample.level(),
                        sample.logger(),
                        sample.thread(),
                        "order {} for {} at {}",
                        List.of(17, "Zoë", 19.9),
                        Map.of("user", "ann", "traceId", "7"),
                        Map.of("items", 3),
                        sample.markers(),
                        sample.caller(),
                        null))
                .toList();
        List<String> patterns = List.of(
                LogbackOracleTest.BOOT,
                Log4jOracleTest.BOOT.replace("%esb{shop}%esb{}", ""),
                "%d %-30(%c{0}:%L) %X %kvp %marker %replace(%m){'\\d+', '#'} %enc{%m}{JSON} %notEmpty{%X{user}} %.20m%n");
        String[] settings = {"sink.*.format=measured-pattern", "sink.*.color=always"};
        List<Sample> twice = Stream.concat(once.stream(), once.stream()).toList();
        for (String text : Layouts.written(patterns, twice, settings)) {
            // The first half fills the caches. A compilation by the JIT may be charged to an event now and then.
            List<String> second = text.lines().skip(once.size()).toList();
            assertEquals(once.size(), second.size());
            assertTrue(second.stream().filter(bytes -> !bytes.equals("0")).count() <= 3, second.toString());
        }
    }
}
