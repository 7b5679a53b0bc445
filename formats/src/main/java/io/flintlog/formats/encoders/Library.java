package io.flintlog.formats.encoders;

import static java.util.Objects.requireNonNullElse;

import io.flintlog.formats.members.Value;
import io.flintlog.formats.text.PerLevel;
import io.flintlog.spi.LogEvent;
import java.util.List;

/** The levels and logger names of a logging library. Each of Flintlog's further levels becomes the nearest one. */
enum Library {
    LOGBACK(
            "ROOT",
            "TRACE DEBUG DEBUG INFO WARN ERROR ERROR ERROR",
            "5000 10000 10000 20000 30000 40000 40000 40000",
            3),
    LOG4J("", "TRACE DEBUG DEBUG INFO WARN ERROR FATAL FATAL", "600 500 500 400 300 200 100 100", 1);

    private final String rootName;
    private final String names;
    private final String numbers;
    private final int fatalSeverity;

    Library(String rootName, String names, String numbers, int fatalSeverity) {
        this.rootName = rootName;
        this.names = names;
        this.numbers = numbers;
        this.fatalSeverity = fatalSeverity;
    }

    String loggerName(LogEvent event) {
        return requireNonNullElse(event.component(), rootName);
    }

    Value levelName() {
        return perLevel(names, "\"");
    }

    Value levelNumber() {
        return perLevel(numbers, "");
    }

    Value syslogSeverity() {
        return perLevel("7 7 7 6 4 3 " + fatalSeverity + " " + fatalSeverity, "");
    }

    private static Value perLevel(String words, String quote) {
        PerLevel texts = new PerLevel(quote, List.of(words.split(" ", -1)), quote);
        return (event, out) -> texts.write(event.level(), out);
    }
}
