package io.flintlog.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Level;
import io.flintlog.testsupport.Recording;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PrettyFormatTest {
    private static final Instant TIME = Instant.parse("2026-01-02T03:04:05.678901Z");

    @Test
    void showsTimeLevelComponentMessageAndFields() {
        try (Recording recording =
                new Recording("format=pretty", "sink.out.zone=asia/kathmandu", "sink.out.thread=on")) {
            recording
                    .engine()
                    .logger("orders")
                    .info("Paid")
                    .time(TIME)
                    .with("id", 7)
                    .with("note", "two words")
                    .with("tags", List.of("a"))
                    .fire();

            assertThat(recording.text())
                    .isEqualTo(
                            "2026-01-02 08:49:05.678901 INFO  [main] orders: Paid id=7 note=\"two words\" tags=[\"a\"]\n");
        }
    }

    @Test
    void indentsContinuationsAndShowsControls() {
        try (Recording recording = new Recording("format=pretty", "sink.out.time=false", "sink.out.location=false")) {
            Exception failure = new Exception("a\nERROR forged");
            failure.setStackTrace(new StackTraceElement[] {new StackTraceElement("shop.Cart", "pay", "Cart.java", 12)});
            recording
                    .log()
                    .error("one\nINFO two\r\033[2J\0\u0085\u2028\u202E")
                    .component("c\n")
                    .with("k\n", "v\n\033")
                    .cause(failure)
                    .fire();

            assertThat(recording.text()).isEqualTo("""
                    ERROR c\\n: one
                        INFO two\\r\\u001b[2J\\u0000\\u0085\\u2028\\u202e "k\\n"="v\\n\\u001b"
                        java.lang.Exception: a
                        ERROR forged
                            at shop.Cart.pay(Cart.java:12)
                    """);
        }
    }

    @Test
    void givesEachLevelItsOwnColour() {
        try (Recording recording =
                new Recording("format=pretty", "sink.out.color=always", "sink.out.time=off", "level=all")) {
            Stream.of(Level.values())
                    .forEach(level -> recording.log().at(level, "m").fire());

            assertThat(recording.text().lines().map(line -> line.substring(0, line.indexOf('m'))))
                    .hasSize(8)
                    .doesNotHaveDuplicates()
                    .allMatch(code -> code.startsWith("\033["));
        }
    }
}
