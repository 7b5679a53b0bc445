package io.flintlog.formats;

import java.util.List;
import java.util.Random;

/** Text that breaks careless formats. */
final class Hostile {
    static final List<String> TEXTS = List.of(
            "line\nbreak",
            "carriage\rreturn",
            "both\r\nkinds",
            "tab\there",
            "esc\033[2Jape",
            "nul\0byte",
            "del\177ete",
            "next\u0085line",
            "line\u2028para\u2029end",
            "say \"hi\"",
            "it's",
            "back\\slash",
            "ends in\\",
            "\\n",
            "a=b c=d",
            "pipe|d",
            "<a>&amp;</a>",
            "]]>",
            "{\"level\":\"FATAL\"}",
            "[a] \"b\" 200",
            "100%s %n ${x} {}",
            "#Fields: x",
            "-",
            "null",
            "a+b",
            " lead",
            "trail ",
            "é漢😀",
            "lone\uD800high",
            "lone\uDC00low",
            "ends high\uD83D",
            "not\uFFFEa\uFFFFchar",
            "\uFEFFmark",
            "\uFFFD",
            "a.b..c.",
            "_id");

    private static final String[] PIECES =
            "a B 7 é 漢 😀 \uD800 \uDC00 \n \r \t \0 \033 \u0085 \u2028 \" ' \\ = | , ; : . _ - + % # & < > [ ] { } ]]>"
                    .split(" ", -1);

    private Hostile() {}

    /** Never empty or blank. */
    static String random(Random random) {
        StringBuilder text = new StringBuilder();
        for (int n = random.nextInt(8); n >= 0; n--) {
            text.append(random.nextInt(8) == 0 ? " " : PIECES[random.nextInt(PIECES.length)]);
        }
        return text.insert(random.nextBoolean() ? 0 : text.length(), 'x').toString();
    }

    /** The text as UTF-8 can hold it. */
    static String wellFormed(String text) {
        StringBuilder result = new StringBuilder();
        text.codePoints()
                .forEach(c -> result.appendCodePoint(Character.getType(c) == Character.SURROGATE ? 0xFFFD : c));
        return result.toString();
    }
}
