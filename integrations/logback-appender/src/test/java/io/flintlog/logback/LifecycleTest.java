package io.flintlog.logback;

import static io.flintlog.logback.Logback.ASYNC;
import static io.flintlog.logback.Logback.DIRECT;
import static io.flintlog.logback.Logback.appender;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.core.status.Status;
import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StandardError;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LifecycleTest {
    @TempDir
    Path folder;

    private final StandardError stderr = new StandardError();
    private Logback logback;

    @BeforeEach
    void make() {
        logback = new Logback(folder);
    }

    @AfterEach
    void leavesNoThreadBehind() {
        stderr.close();
        logback.close();
        await().untilAsserted(() -> assertThat(flintlogsThreads()).isEmpty());
    }

    private static List<String> flintlogsThreads() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(Thread::getName)
                .filter(name -> name.startsWith("flintlog-"))
                .toList();
    }

    @Test
    void theEngineOutlastsAReconfigurationWithTheSameKeys() throws Exception {
        logback.configure(appender("F", logback.toFile()), ASYNC);
        Engine first = Flintlog.engine();
        logback.log().info("one");

        logback.configure(appender("F", logback.toFile()), DIRECT);
        logback.log().info("two");

        assertThat(Flintlog.engine()).isSameAs(first);
        assertThat(logback.messages()).containsExactly("one", "two");
    }

    @Test
    void changedKeysApplyFromTheNextEvent() throws Exception {
        Path earlier = folder.resolve("earlier.log");
        logback.configure(appender("F", "sink.earlier.type=file", "sink.earlier.path=" + earlier), DIRECT);
        logback.log().info("one");

        logback.configure(appender("F", logback.toFile()), DIRECT);
        logback.log().info("two");

        assertThat(logback.messages()).containsExactly("two");
        assertThat(Files.readAllLines(earlier)).singleElement().asString().contains("\"one\"");
    }

    @Test
    @Tag("slow")
    void theEngineEndsIfTheNewConfigurationHasNoAppender() throws Exception {
        logback.configure(appender("F", logback.toFile()), DIRECT);
        assertThat(flintlogsThreads()).isNotEmpty();

        logback.configure("<root level='off'/>");

        await().untilAsserted(() -> assertThat(flintlogsThreads()).isEmpty());
    }

    @Test
    void appendersShareOneEngineAndTheirKeys() throws Exception {
        logback.configure(
                appender("G", "fields.zone=eu"),
                appender("F", logback.toFile()),
                "<logger name='audit' additivity='false'><appender-ref ref='G'/></logger>",
                DIRECT);

        logback.context.getLogger("audit").info("one");
        logback.context.getLogger("audit").detachAndStopAllAppenders();
        logback.log().info("two");

        assertThat(logback.events()).map(event -> event.path("zone").asText()).containsExactly("eu", "eu");
        assertThat(stderr.text()).isEmpty();
    }

    @Test
    void aStopAmidLoggingStartsNoNewEngine() throws Exception {
        logback.configure(appender("F", logback.toFile()), DIRECT);
        Engine engine = Flintlog.engine();
        AtomicBoolean done = new AtomicBoolean();
        Thread logging = new Thread(() -> {
            while (!done.get()) {
                logback.log().info("m");
            }
        });
        logging.start();
        await().until(() -> engine.stats().fired() > 0);

        List<String> messages = logback.messages();
        done.set(true);
        logging.join();

        assertThat((long) messages.size()).isEqualTo(engine.stats().fired());
    }

    @Test
    void badKeysReachLogbacksStatusAndStderrAndCostNoEvent() throws Exception {
        logback.configure(appender("F", logback.toFile(), "queue.capacity=many", "sink.file.pth=x", "hunter2"), DIRECT);
        logback.log().info("m");

        assertThat(logback.statuses(Status.ERROR))
                .satisfiesExactly(
                        first -> assertThat(first).contains("setting 6 is not written as key = value"),
                        second -> assertThat(second).contains("queue.capacity = \"many\" (Logback appender F)"));
        assertThat(logback.statuses(Status.WARN))
                .singleElement()
                .asString()
                .contains("sink.file.pth", "sink.file.path");
        assertThat(stderr.text())
                .contains("setting 6", "queue.capacity", "sink.file.pth")
                .doesNotContain("hunter2");
        assertThat(logback.messages()).containsExactly("m");
    }

    @Test
    void withNoSinkThereIsNoConsoleButOneWarning() throws Exception {
        logback.configure(appender("F"), DIRECT);

        logback.log().info("one");
        logback.log().info("two");

        assertThat(Flintlog.stats().sinks()).isEmpty();
        assertThat(stderr.lines()).singleElement().asString().contains("no sink or recorder is configured");
    }

    @Test
    void theApplicationsOwnEngineTakesOverAndOutlastsLogback() throws Exception {
        logback.configure(appender("F", logback.toFile()), DIRECT);
        logback.log().info("before");
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        try (Engine own = Recording.patient().sink("out", out).init()) {
            logback.log().info("after");
            logback.log().debug("hidden");
            assertThat(logback.messages()).containsExactly("before");
            assertThat(Flintlog.engine()).isSameAs(own);
        }

        assertThat(out.toString(StandardCharsets.UTF_8)).contains("after").doesNotContain("hidden");
        assertThat(stderr.text()).contains("set level=all");
    }
}
