package io.flintlog.layouts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Users' text cannot forge a line or drive a terminal. */
class EscapingTest {
    private static final String EVERY_TEXT =
            "@%t %c %c{5} %m %X %X{user} %kvp %marker %C %M %F %caller{1}@%.9m %.-2m %.-3t %-9.1m %replace(%m){'(.)', '$1'}"
                    + " %enc{%m}{XML} %maxLen{%m}{2} %ex{short.message} %correlationId{user(3)}%n@%rEx@%ex{9}{suffix(%t)}";

    private static String written(String pattern, String message, String... settings) {
        return Layouts.written(pattern, Sample.of(message), settings).replace(System.lineSeparator(), "\n");
    }

    @Test
    void indentsTheLaterLinesOfAMessage() {
        assertEquals("INFO select *\n\t  from t\n\n\twhere\ta\n", written("%p %m%n", "select *\n  from t\n\nwhere\ta"));
        assertEquals("one\r\n\ttwo|", Layouts.written("%m|", Sample.of("one\r\ntwo")));
    }

    @Test
    void indentsWhatFollowsALastLineBreakUnlessTheLineIsEmpty() {
        assertEquals("a\n\n", written("%m%n", "a\n"));
        assertEquals("a\n\tINFO\n", written("%m%p%n", "a\n"));
    }

    @Test
    void spellsOutOtherControls() {
        assertEquals(
                "\\u001b[2J \\r \\u0000 \\u007f \\u009b \\u2028 \\u202e\n",
                written("%m%n", "\033[2J \r \0 \u007f \u009b \u2028 \u202e"));
    }

    @Test
    void keepsThePatternsOwnControls() {
        assertEquals("\033[31m\\u001b\033[0;39m\r\t|", written("%red(%m)\\r\\t|", "\033"));
        assertEquals("a\u2028b", written("%replace(%m){'\\n', '\u2028'}", "a\nb"));
    }

    @Test
    void widthsAndReplacementsSeeTheTextAsItWasGiven() {
        assertEquals("a b|a\\nb|a\n\t|  a\n\tb", written("%replace(%m){'\\n', ' '}|%enc{%m}{JSON}|%.-2m|%5m", "a\nb"));
    }

    @Test
    void findsACharacterAnywhereInALongText() {
        List<Sample> samples = new ArrayList<>();
        StringBuilder expected = new StringBuilder();
        for (int at = 0; at < 300; at++) {
            // The low byte of U+0141 is a plain letter.
            for (String special : List.of("\033", "\177", "é", "\u0141")) {
                String text = "x".repeat(at) + special + "y".repeat(at % 19);
                samples.add(Sample.of(text));
                expected.append(text.replace("\033", "\\u001b").replace("\177", "\\u007f"));
            }
        }
        assertEquals(List.of(expected.toString()), Layouts.written(List.of("%m"), samples));
    }

    @Test
    void canBeTurnedOff() {
        assertEquals("a\nb\033", written("%m", "a\nb\033", "pattern.escape=false"));
    }

    @Test
    void leavesTheMessagesOfTrustedComponentsAlone() {
        assertEquals("a\nb", written("%m", "a\nb", "pattern.trusted=x,com.acme"));
        assertEquals("a\n\tb", written("%m", "a\nb", "pattern.trusted=com.acm"));
    }

    @Test
    void noTextOfAnEventReachesTheMarginOrTheTerminal() {
        Random random = new Random(7);
        String alphabet = "F\n\n\r\033\0\b\u0085\u009b\u2028\u202e😀é";
        List<Sample> samples = new ArrayList<>();
        for (int i = 0; i < 150; i++) {
            StringBuilder text = new StringBuilder("F");
            random.ints(random.nextInt(6), 0, alphabet.length()).forEach(at -> text.append(alphabet.charAt(at)));
            // Three times, since caches are filled by the first or second.
            samples.addAll(Collections.nCopies(3, Sample.everywhere(text.toString())));
        }
        String output = Layouts.written(List.of(EVERY_TEXT), samples).get(0);

        assertEquals(4L * samples.size(), output.chars().filter(c -> c == '@').count());
        for (String line : output.split("\r?\n", -1)) {
            assertTrue(line.matches("|(@|\t|Caused by: |Wrapped by: )[\t[^\\p{Cc}\u2028\u202e]]*"), line);
        }
    }
}
