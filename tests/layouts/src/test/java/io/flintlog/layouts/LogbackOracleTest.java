package io.flintlog.layouts;

import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.boot.ansi.AnsiOutput;

/** The same events give the same bytes as in Logback. */
class LogbackOracleTest {
    static final String BOOT = "%clr(%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX}){faint} %clr(%5p){} %clr(4711){magenta} "
            + "%clr(--- %esb(){APPLICATION_NAME}%esb{APPLICATION_GROUP}[%15.15t] %correlationId){faint}"
            + "%clr(%-40.40logger{39}){cyan} %clr(:){faint} %m%n%wEx";

    private static final List<String> LITERALS =
            List.of("", " ", " - ", "[", "\\(", "\\)", "\\%", "\\t", "\\\\", "\\_é", ":}");

    private static final List<String> WORDS =
            """
            d;date{ISO8601};d{STRICT};d{HH:mm:ss.SSS};d{"HH:mm:ss,SSS"};d{yyy-MM-dd HH:mm:ss,GMT+8};d{yy/M/d H:m:s.S}
            d{yyyy-MM-dd'T'HH:mm:ss.SSSSSSXXX, Asia/Kolkata};d{EEEE d MMMM uuuu hh:mm a z, America/New_York, fr-FR}
            d{A N n ppH 'o''clock' [Z] xx, UTC};ms;micros;epoch;ep{seconds};level;le;p;t;thread;c;lo{0};logger{#};c{#}
            m;msg;message;C;class{#};M;method;L;line;F;file;caller{1};X;mdc;X{user};X{tenant:-none};X{a:-};kvp;kvp{NONE}
            kvp{single};maskedKvp{user, a};maskedKvp{SINGLE,tenant};marker;cn;contextName;property{APPLICATION_NAME}
            property{java.version};property{unset};n;nopex;ex;exception{short};throwable{full};ex{#};xEx;xException{#}
            xThrowable;rEx;rootException{#};ex{full, slf4j, java.};xEx{#,com.acme};rEx{full,Source.java:2};wex;wEx;wEx{#}
            correlationId;correlationId{user(#),a(3)};esb{APPLICATION_NAME};esb(){unset}
            """.lines().flatMap(line -> Stream.of(line.split(";"))).toList();

    private static final List<String> GROUPS =
            """
            (@);highlight(@);black(@);red(@);green(@);yellow(@);blue(@);magenta(@);cyan(@);white(@);gray(@);boldRed(@)
            boldGreen(@);boldYellow(@);boldBlue(@);boldMagenta(@);boldCyan(@);boldWhite(@);clr(@);clr(@){faint}
            clr(@){bright_red};clr(@){bold,bg_blue};esb(@);esb(@){APPLICATION_NAME};prefix(@);replace(@){'\\s+', '_'}
            replace(@){'[\\r\\n]', ''};replace(@){"(?<k>password)=([^&]*)", "$2\\$$1"};replace(@){a,b};replace(@){'^','x'}
            """.lines().flatMap(line -> Stream.of(line.split(";"))).toList();

    @BeforeAll
    static void turnBootsColorsOn() {
        AnsiOutput.setEnabled(AnsiOutput.Enabled.ALWAYS);
    }

    @AfterAll
    static void restoreBootsColors() {
        AnsiOutput.setEnabled(AnsiOutput.Enabled.DETECT);
    }

    private static void assertSame(List<String> patterns, List<Sample> samples, boolean packaging, boolean escapes) {
        Layouts.assertSame(
                new RealLogback(packaging)::records,
                patterns,
                samples,
                "pattern.packaging=" + packaging,
                "pattern.escape=" + escapes,
                "pattern.property.APPLICATION_NAME=shop",
                "sink.*.color=always");
    }

    @Test
    void everyWordGivesLogbacksBytes() {
        List<String> patterns = Stream.concat(WORDS.stream(), GROUPS.stream())
                .map(word -> "<%" + word.replace("#", "3").replace("@", "%p %X{user} %m") + ">%n")
                .toList();
        assertSame(patterns, Samples.random(1, 20, false), true, true);
    }

    @Test
    void usualPatternsGiveLogbacksBytes() {
        List<String> patterns = List.of(
                BOOT,
                "%d{HH:mm:ss.SSS} [%thread] %-5level %logger{36} -%kvp- %msg%n",
                "%-4p [%t] %-30(%c{0}:%L) - %m%n%n",
                "%highlight(%-5level) %cyan(%logger{15}) \\(%file:%line\\) %msg %n%xException{10}",
                "{\"level\":\"%p\",\"text\":\"%replace(%m %ex){'\"', '\\\\\"'}\"}%n",
                "%red(%p)%m %green(%blue(%t))\\{%n",
                "%.-1level %.1level %10.5msg|");
        assertSame(patterns, Samples.random(2, 40, false), false, true);
        assertSame(List.of(BOOT), Samples.random(3, 40, false), true, true);
    }

    @Test
    void abbreviatesNamesToEveryLength() {
        String pattern =
                IntStream.range(0, 50).mapToObj(length -> "%c{" + length + "}|").reduce("%nopex%n", String::concat);
        assertSame(List.of(pattern), Samples.random(4, 150, false), false, true);
    }

    @Test
    void printsExceptionsThatReferToEachOther() {
        RuntimeException first = Samples.thrown("first", null, "a.B.c", "a.Main.main");
        RuntimeException second = Samples.thrown("second", first, "a.B.d", "a.Main.main");
        first.initCause(second);
        RuntimeException both = Samples.thrown(null, null, "a.B.e", "a.Main.main");
        RuntimeException outer =
                Samples.thrown("outer", Samples.thrown("middle", both, "a.B.e", "a.Main.main"), "a.Main.main");
        outer.addSuppressed(both);
        SQLException batch = new SQLException("batch", first);
        batch.setNextException(new SQLException("row 2", Samples.thrown("disk", null, "a.B.f")));
        List<Sample> samples = Stream.of(first, outer, batch, Samples.thrown("no frames", null))
                .map(Sample.of("failed")::with)
                .toList();
        assertSame(List.of("%m%n", "%rEx", "%ex{2}"), samples, false, true);
    }

    @Test
    void randomPatternsGiveLogbacksBytes() {
        assertRandomPatterns(5, 50);
    }

    @Test
    @Tag("slow")
    void manyRandomPatternsGiveLogbacksBytes() {
        for (int seed = 100; seed < 120; seed += 2) {
            assertRandomPatterns(seed, 75);
        }
    }

    private static void assertRandomPatterns(int seed, int count) {
        RandomPatterns patterns = new RandomPatterns(seed, LITERALS, WORDS, GROUPS);
        assertSame(patterns.take(count), Samples.random(seed, 15, false), true, true);
        assertSame(patterns.take(count), Samples.random(seed + 1, 15, true), false, false);
    }
}
