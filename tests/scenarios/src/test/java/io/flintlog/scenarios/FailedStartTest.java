package io.flintlog.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.ConfigException;
import io.flintlog.Flintlog;
import io.flintlog.Level;
import io.flintlog.Log;
import io.flintlog.Scope;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import reactor.blockhound.BlockHound;

class FailedStartTest {
    @TempDir
    Path folder;

    static final class UntilTheFormatWorks {
        public static void main(String[] args) {
            Log.error("while broken").with("pin", 1234).fire();
            Flintlog.flush(Recording.PATIENCE);
            System.clearProperty("provider.throws");
            await().until(() -> {
                Log.info("trying").fire();
                return TestFormats.ENCODED.get() > 0;
            });
        }
    }

    @Test
    void aProviderThatThrowsIsReportedOnceReplacedByTheDefaultAndTriedAgain() throws Exception {
        Program.Result result = Program.java(
                        folder,
                        UntilTheFormatWorks.class,
                        "-Dprovider.throws=true",
                        "-Dflintlog.format=counting",
                        "-Dflintlog.redact.keys=pin",
                        "-Dflintlog.sink.console.level=all",
                        "-Dflintlog.sink.file.path=app.log")
                .finish();

        List<String> lines = result.output().lines().toList();
        assertThat(StrictJson.parse(lines.get(0)).get("pin").asText()).isEqualTo("[REDACTED]");
        assertThat(lines).last().asString().matches("\\d+ trying");
        assertThat(Files.readAllLines(folder.resolve("app.log"))).isEqualTo(lines);
        assertThat(result.err()).hasLineCount(1).contains("cannot make the format counting", "NoClassDefFoundError");
    }

    @Test
    void anExplicitStartNamesTheKeyAndTheCause() {
        System.setProperty("provider.throws", "true");
        try {
            assertThatThrownBy(() -> Recording.builder("format=counting").build())
                    .isInstanceOf(ConfigException.class)
                    .hasMessageContaining("format = \"counting\"")
                    .hasCauseInstanceOf(NoClassDefFoundError.class);
        } finally {
            System.clearProperty("provider.throws");
        }
    }

    static final class WithABrokenLoader {
        public static void main(String[] args) {
            ClassLoader usual = Thread.currentThread().getContextClassLoader();
            Thread.currentThread().setContextClassLoader(new ClassLoader(usual) {
                @Override
                public java.util.Enumeration<URL> getResources(String name) {
                    throw new IllegalStateException("the loader is broken");
                }
            });
            Log.banner();
            Log.debug("disabled").fire();
            Log.error("no engine").with("pin", 1234).fire();
            Flintlog.setLevel(Level.INFO);
            assertThat(Flintlog.stats().fired()).isZero();
            Thread.currentThread().setContextClassLoader(usual);
            await().until(() -> Log.isEnabled(Level.INFO) && Files.exists(Path.of("app.log")));
            Log.info("an engine").fire();
        }
    }

    @Test
    void withNoEngineAtAllEventsGoToTheConsoleUntilALaterStartWorks() throws Exception {
        Program.Result result = Program.java(
                        folder,
                        WithABrokenLoader.class,
                        "-Dflintlog.redact.keys=pin",
                        "-Dflintlog.sink.file.path=app.log")
                .finish();

        assertThat(result.output()).hasLineCount(2).contains("INFO Starting", "ERROR no engine pin=[REDACTED]");
        assertThat(result.err()).hasLineCount(1).contains("cannot start", "the loader is broken");
        assertThat(folder.resolve("app.log")).content().hasLineCount(1).contains("an engine");
    }

    static final class OnAnEventLoop {
        public static void main(String[] args) throws InterruptedException {
            BlockHound.install(builder -> builder.nonBlockingThreadPredicate(
                    others -> others.or(thread -> thread.getName().equals("caller-0"))));
            Callers.start(1, t -> {
                        try (Scope request = Log.context("t", t)) {
                            IntStream.range(0, 100)
                                    .forEach(n -> Log.warn("event").with("n", n).fire());
                        }
                    })
                    .join();
            System.exit(0);
        }
    }

    @Test
    @Tag("slow")
    void aFirstCallOnAThreadThatMayNotBlockLosesNothing() throws Exception {
        Program.Result result = Program.java(folder, OnAnEventLoop.class, "-XX:+AllowRedefinitionToAddDeleteMethods")
                .finish();

        assertThat(Callers.countInOrder(StrictJson.parseLines(result.output()))).isEqualTo(100);
        assertThat(result.err()).doesNotContain("flintlog", "Exception", "BlockingOperationError");
    }

    static final class FirstUseAtTheEndOfTheStack {
        record Order(int id) {}

        public static void main(String[] args) {
            Log.info("started").fire();
            descend();
            Flintlog.flush(Recording.PATIENCE);
            logEveryKindOfValue("afterwards");
        }

        private static void logEveryKindOfValue(String message) {
            try (Scope scope = Log.context("request", 1)) {
                Log.error(message)
                        .with("f", 0.1f)
                        .with("order", new Order(7))
                        .with("list", List.of(1))
                        .cause(new Exception("x"))
                        .fire();
            }
        }

        @SuppressWarnings("InfiniteRecursion") // it is meant to reach the end of the stack
        private static int descend() {
            int fromEnd;
            try {
                fromEnd = descend() + 1;
            } catch (StackOverflowError end) {
                fromEnd = 0;
            }
            try {
                if (fromEnd < 600 && fromEnd % 3 == 0) {
                    logEveryKindOfValue("deep");
                }
            } catch (StackOverflowError noRoomToCall) {
                // Any method call would have failed here.
            }
            return fromEnd;
        }
    }

    @Test
    void aFirstUseAtTheEndOfTheStackBreaksNoClassForGood() throws Exception {
        List<JsonNode> events = StrictJson.parseLines(Program.java(folder, FirstUseAtTheEndOfTheStack.class, "-Xss512k")
                .finish()
                .output());

        JsonNode last = events.get(events.size() - 1);
        assertThat(last.toString())
                .contains(
                        "\"afterwards\"",
                        "\"f\":0.1,",
                        "\"order\":{\"id\":7}",
                        "\"list\":[1]",
                        "\"request\":1",
                        "FailedStartTest.java:");
        assertThat(last.at("/error/message").asText()).isEqualTo("x");
        assertThat(last.has("caller")).isTrue();
    }
}
