package io.flintlog.layouts;

import io.flintlog.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.logging.log4j.core.pattern.NamedInstantPattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.boot.ansi.AnsiOutput;

/** The same events give the same bytes as in Log4j 2. */
class Log4jOracleTest {
    static final String BOOT = "%clr{%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX}}{faint} %clr{%5p} %clr{%pid}{magenta} "
            + "%clr{--- %esb{shop}%esb{}[%15.15t] %correlationId}{faint}%clr{%-40.40c{1.}}{cyan} %clr{:}{faint} %m%n%xwEx";

    private static final List<String> LITERALS = List.of("", " ", " - ", "(", ")", "%%", "\\t", "\\\\", " é", "\\.");

    private static final List<String> WORDS =
            """
            d;date{ISO8601};d{UNIX};d{UNIX_MILLIS};d{HH:mm:ss,SSS};d{yyyy-MM-dd'T'HH:mm:ss.nnnnnn}{GMT+0};d{DEFAULT}{PST}
            d{EEE d MMM yy h:mm:ss.SS a Z}{Asia/Kolkata}{de-DE};d{ABSOLUTE_NANOS};p;level{length=1};level{lowerCase=true}
            level{WARN=Warning, debug=D, length=3, lowerCase=true};t;tn;thread;threadName;T;tid;threadId;pid;processId
            c;logger{#};c{-#};c{1.};c{2.1.};c{1~.};c{.};c{1.1.~};c{1.*};c{*.1};c{1.2*};c{1.1.1.*};c{0.};C;class{1};C{1.}
            m;msg{nolookups};message;M;method;L;line;F;file;l;location;X;mdc{user};MDC{user, a,tenant};x;NDC;marker
            markerSimpleName;n;repeat{=-}{#};ex;exception{short};throwable{full};ex{none};ex{#};xEx;xException{#};rEx
            rThrowable{#};ex{short.message};ex{short.localizedMessage};ex{short.className};rEx{short.methodName}
            xEx{short.fileName};ex{short.lineNumber};ex{filters(org.slf4j, java)};xEx{#,filters(com.acme,io)}
            rEx{full}{filters(java.util)};ex{separator(|)};ex{4}{separator(, )};ex{suffix(%X{user})};xEx{2}{S([%p])}
            wEx;wEx{#};xwEx;xwEx{short};correlationId;correlationId{user(#),a(3)}
            """.lines().flatMap(line -> Stream.of(line.split(";"))).toList();

    private static final List<String> GROUPS =
            """
            highlight{@};highlight{@}{STYLE=Logback};highlight{@}{FATAL=white, ERROR=red blink, WARN=bg_yellow bold}
            style{@}{bright,green};style{@}{underline dim};style{@}{bg_bright_cyan, fg_default};style{@};black{@};red{@}
            green{@};yellow{@};blue{@};magenta{@};cyan{@};white{@};clr{@};color{@}{faint};clr{@}{italic, bg_red};enc{@}
            encode{@}{JSON};enc{@}{xml};enc{@}{CRLF};maxLen{@}{#};maxLength{@}{25};notEmpty{@};varsNotEmpty{[@]}
            replace{@}{\\s+}{_};replace{@}{(?<=password=|secret=)([^&]*)}{<$1>};replace{@}{a{1,2}}{};equals{@}{}{%p none}
            equalsIgnoreCase{%p}{info}{-};equals{%marker}{M0}{first};notEmpty{[%X{a}%x%marker]};notEmpty{%X }
            highlight{@}{disableAnsi=true}
            """.lines().flatMap(line -> Stream.of(line.split(";"))).toList();

    @BeforeAll
    static void turnBootsColorsOn() {
        AnsiOutput.setEnabled(AnsiOutput.Enabled.ALWAYS);
    }

    @AfterAll
    static void restoreBootsColors() {
        AnsiOutput.setEnabled(AnsiOutput.Enabled.DETECT);
    }

    private static void assertSame(List<String> patterns, List<Sample> samples, boolean escapes) {
        Layouts.assertSame(
                RealLog4j::records,
                patterns,
                samples,
                "pattern.dialect=log4j",
                "pattern.escape=" + escapes,
                "sink.*.color=always");
    }

    @Test
    void everyWordGivesLog4jsBytes() {
        List<String> patterns = Stream.concat(WORDS.stream(), GROUPS.stream())
                .map(word -> "<%" + word.replace("#", "3").replace("@", "%p %X{user} %m") + ">%n")
                .toList();
        assertSame(patterns, Samples.random(1, 20, false), true);
    }

    @Test
    void usualPatternsGiveLog4jsBytes() {
        List<String> patterns = List.of(
                BOOT,
                "%d{HH:mm:ss.SSS} [%t] %-5level %logger{36} - %msg%n",
                "%d [%t] %p %c %notEmpty{%x }- %m",
                "%p - %C{1}.%M(%L) |%d{ISO8601}| %m%nEnd %msgs 100%",
                "%style{%d}{#ff8000,bg_#00a0Ff} %05L %-05L %.-1p\\n",
                "%highlight{%-5p}{FATAL=red blink, INFO=bright_blue} %esb{%X{user}}%m%n");
        List<Sample> samples = new ArrayList<>(Samples.random(2, 40, false));
        samples.add(Sample.of("the end").at(Level.FATAL));
        assertSame(patterns, samples, true);
    }

    @Test
    void knowsEveryNamedDate() {
        String pattern = Stream.of(NamedInstantPattern.values())
                .map(name -> "%d{" + name + "}|%d{" + name + "}{America/St_Johns}|")
                .reduce("%ex{0}%n", String::concat);
        assertSame(List.of(pattern), Samples.random(3, 20, false), true);
    }

    @Test
    void log4jsOwnFormsWorkInTheDefaultDialect() {
        List<String> patterns = List.of(
                "%d{DEFAULT_MICROS} %d{UNIX} %d{HH:mm:ss,SSS} %d{HH:mm:ss.nnnnnn}{GMT+0}Z %pid %T %c{1.} 5%% (%t) %M(%L)%ex{none}%n",
                "%highlight{%5p %c{1}} %style{%m}{red} %clr{%t}{faint} %level{length=2} %notEmpty{[%marker]}%ex{3}{separator(|)}%n",
                "%replace{%m}{a}{b} %enc{%m}{JSON} %maxLen{%m}{5} %l %esb{%p}%ex{short.message}%n");
        Layouts.assertSame(RealLog4j::records, patterns, Samples.random(4, 20, false), "sink.*.color=always");
    }

    @Test
    void printsAnExceptionThatIsBothSuppressedAndACause() {
        RuntimeException both = Samples.thrown("both", null, "a.B.e", "a.Main.main");
        RuntimeException outer = Samples.thrown("outer", both, "a.B.f", "a.Main.main");
        outer.addSuppressed(both);
        assertSame(List.of("%m%n", "%rEx"), List.of(Sample.of("failed").with(outer)), true);
    }

    @Test
    void randomPatternsGiveLog4jsBytes() {
        assertRandomPatterns(5, 25);
    }

    @Test
    @Tag("slow")
    void manyRandomPatternsGiveLog4jsBytes() {
        for (int seed = 100; seed < 120; seed += 2) {
            assertRandomPatterns(seed, 75);
        }
    }

    private static void assertRandomPatterns(int seed, int count) {
        RandomPatterns patterns = new RandomPatterns(seed, LITERALS, WORDS, GROUPS);
        assertSame(patterns.take(count), Samples.random(seed, 15, false), true);
        assertSame(patterns.take(count), Samples.random(seed + 1, 15, true), false);
    }
}
