package io.flintlog.rotation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.core.ContextBase;
import ch.qos.logback.core.encoder.EchoEncoder;
import ch.qos.logback.core.rolling.DefaultTimeBasedFileNamingAndTriggeringPolicy;
import ch.qos.logback.core.rolling.FixedWindowRollingPolicy;
import ch.qos.logback.core.rolling.RollingFileAppender;
import ch.qos.logback.core.rolling.SizeAndTimeBasedFileNamingAndTriggeringPolicy;
import ch.qos.logback.core.rolling.SizeBasedTriggeringPolicy;
import ch.qos.logback.core.rolling.TimeBasedFileNamingAndTriggeringPolicy;
import ch.qos.logback.core.rolling.TimeBasedRollingPolicy;
import ch.qos.logback.core.util.FileSize;
import io.flintlog.Engine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Date;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Future;
import org.apache.logging.log4j.core.appender.rolling.DefaultRolloverStrategy;
import org.apache.logging.log4j.core.appender.rolling.DirectWriteRolloverStrategy;
import org.apache.logging.log4j.core.appender.rolling.NoOpTriggeringPolicy;
import org.apache.logging.log4j.core.appender.rolling.PatternProcessor;
import org.apache.logging.log4j.core.appender.rolling.RolloverStrategy;
import org.apache.logging.log4j.core.config.Configuration;
import org.apache.logging.log4j.core.config.NullConfiguration;
import org.apache.logging.log4j.core.impl.Log4jLogEvent;
import org.apache.logging.log4j.core.layout.PatternLayout;
import org.apache.logging.log4j.message.SimpleMessage;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The same events at the same times leave the same files as with the real Logback and Log4j 2. */
class OldLibrariesTest {
    /** From here on, numbers are equally long, so a limit on the size is one on the count. */
    private static final int FIRST = 100;

    private static final int LINE_BYTES = (line(FIRST) + System.lineSeparator()).getBytes(UTF_8).length;

    private LogTree ours;
    private LogTree theirs;

    @BeforeEach
    void create(@TempDir Path path) throws IOException {
        ours = new LogTree(Files.createDirectory(path.resolve("ours")));
        theirs = new LogTree(Files.createDirectory(path.resolve("theirs")));
    }

    private static String line(int n) {
        return "{\"n\":" + n + "}";
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "app.log | app.%d.log                                            | PT7H  | 3",
                "app.log | app.log.%d{yyyy-MM-dd}.%i.gz                          | PT3H  | 2",
                "app.log | old/%d{yyyy/MM, aux}/app.%d{yyyy-MM-dd}.log.zip       | PT19H | 4",
                "app.log | %d{yyyy-MM-dd, aux, UTC}/%d{yyyy-MM-dd'T'HH, UTC}.log | PT25M | 0",
                "app.log | app-%d{yyyyMMdd_HH, Asia/Kolkata}-%3i.log             | PT7M  | 0",
                "app.log | app.%d{yyyy-ww}.log                                   | P2D   | 3",
                "app.log | %d{yyyy/MMM}/app.log                                  | P11D  | 5",
                "        | app.%d.log.gz                                         | PT7H  | 3",
                "        | %d{yyyy-MM-dd}/app.%i.log                             | PT3H  | 2"
            })
    void logbackByTimeAndSize(String file, String pattern, Duration step, int history) throws Exception {
        Instant start = Instant.parse("2026-01-26T09:10:00Z");
        boolean bySize = pattern.matches(".*%\\d?i.*");
        ContextBase context = new ContextBase();
        TimeBasedFileNamingAndTriggeringPolicy<Object> trigger =
                bySize ? threeLines() : new DefaultTimeBasedFileNamingAndTriggeringPolicy<>();
        trigger.setCurrentTime(start.toEpochMilli());
        RollingFileAppender<Object> appender = logbackAppender(context, file);
        TimeBasedRollingPolicy<Object> policy = new TimeBasedRollingPolicy<>();
        policy.setContext(context);
        policy.setParent(appender);
        policy.setFileNamePattern(theirs.root() + "/" + pattern);
        policy.setMaxHistory(history);
        policy.setTimeBasedFileNamingAndTriggeringPolicy(trigger);
        policy.start();
        appender.setRollingPolicy(policy);
        appender.start();

        List<String> keys =
                new ArrayList<>(List.of("archive=" + pattern, "keep.periods=" + history, "rotate.zone=local"));
        keys.add(file == null ? "archive.live=true" : "path=" + file);
        keys.add("rotate.events=" + (bySize ? 3 : 1000));
        try (Engine engine = ours.start("2026-01-26T09:10", keys.toArray(String[]::new))) {
            for (int i = 0; i < 30; i++) {
                ClockedSinks.now = start.plus(step.multipliedBy(i));
                trigger.setCurrentTime(ClockedSinks.now.toEpochMilli());
                appender.doAppend(line(FIRST + i));
                awaitBackgroundWork(policy);
                LogFolder.log(engine, FIRST + i, FIRST + i + 1);
            }
        } finally {
            appender.stop();
            context.stop();
        }

        assertThat(ours.contents()).hasSizeGreaterThan(3).isEqualTo(theirs.contents());
    }

    /** Logback's jobs overtake one another when days pass in milliseconds. */
    private static void awaitBackgroundWork(TimeBasedRollingPolicy<Object> policy) throws Exception {
        for (String name : List.of("compressionFuture", "cleanUpFuture")) {
            var field = TimeBasedRollingPolicy.class.getDeclaredField(name);
            field.setAccessible(true);
            if (field.get(policy) instanceof Future<?> job) {
                job.get();
            }
        }
    }

    private static TimeBasedFileNamingAndTriggeringPolicy<Object> threeLines() {
        var trigger = new SizeAndTimeBasedFileNamingAndTriggeringPolicy<Object>();
        trigger.setMaxFileSize(new FileSize(3L * LINE_BYTES));
        return trigger;
    }

    private RollingFileAppender<Object> logbackAppender(ContextBase context, String file) {
        RollingFileAppender<Object> appender = new RollingFileAppender<>();
        appender.setContext(context);
        appender.setName("file");
        appender.setEncoder(new EchoEncoder<>());
        if (file != null) {
            appender.setFile(theirs.root().resolve(file).toString());
        }
        return appender;
    }

    @ParameterizedTest
    @CsvSource({"app.%i.log, 1, 3", "old/app.log.%3i.gz, 0, 4", "app.%i.log.zip, 5, 5"})
    void logbackFixedWindow(String pattern, int min, int max) throws IOException {
        ContextBase context = new ContextBase();
        RollingFileAppender<Object> appender = logbackAppender(context, "app.log");
        FixedWindowRollingPolicy policy = new FixedWindowRollingPolicy();
        policy.setContext(context);
        policy.setParent(appender);
        policy.setFileNamePattern(theirs.root() + "/" + pattern);
        policy.setMinIndex(min);
        policy.setMaxIndex(max);
        policy.start();
        SizeBasedTriggeringPolicy<Object> never = new SizeBasedTriggeringPolicy<>();
        never.setContext(context);
        never.start();
        appender.setRollingPolicy(policy);
        appender.setTriggeringPolicy(never);
        appender.start();
        for (int n = 0; n < 9; n++) {
            if (n > 0) {
                appender.rollover();
            }
            appender.doAppend(line(n));
        }
        appender.stop();
        context.stop();

        ours.run(
                "2026-01-01",
                0,
                9,
                "path=app.log",
                "archive=" + pattern,
                "rotate.events=1",
                "archive.index=window",
                "archive.first=" + min,
                "keep.files=" + (max - min + 1));

        assertThat(ours.contents()).hasSize(max - min + 2).isEqualTo(theirs.contents());
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({
        "app.%i.log, max, window-max, 3",
        "old/app.log.%i.gz, max, window-max, 4",
        "app.%02i.log, max, window-max, 20",
        "app.%i.log.zip, min, window, 3",
        "app.%i.log, nomax, rising, 1000",
        "app.%i.log, direct, window-max, 3",
        "app.%i.log.gz, direct, window-max, 1000"
    })
    void log4jStrategies(String pattern, String fileIndex, String order, int kept) throws IOException {
        boolean direct = fileIndex.equals("direct");
        // An earlier run has left archives, and one is missing.
        for (LogTree tree : direct || pattern.endsWith(".zip") ? List.<LogTree>of() : List.of(ours, theirs)) {
            for (int index : List.of(1, 3)) {
                tree.put(pattern.replace("%i", "" + index).replace("%02i", "0" + index), -index);
            }
        }
        Configuration configuration = new NullConfiguration();
        RolloverStrategy strategy = direct
                ? DirectWriteRolloverStrategy.newBuilder()
                        .setMaxFiles("" + (kept + 1))
                        .setConfig(configuration)
                        .build()
                : DefaultRolloverStrategy.newBuilder()
                        .setMax("" + kept)
                        .setFileIndex(fileIndex)
                        .setConfig(configuration)
                        .build();
        var builder = org.apache.logging.log4j.core.appender.RollingFileAppender.newBuilder();
        builder.setFileName(direct ? null : theirs.root().resolve("app.log").toString());
        builder.setFilePattern(theirs.root() + "/" + pattern);
        builder.setPolicy(NoOpTriggeringPolicy.INSTANCE);
        builder.setStrategy(strategy);
        builder.setName("file");
        builder.setConfiguration(configuration);
        builder.setLayout(PatternLayout.createDefaultLayout(configuration));
        var appender = builder.build();
        appender.start();
        for (int n = 0; n < 9; n++) {
            if (n > 0) {
                appender.getManager().rollover();
            }
            appender.append(Log4jLogEvent.newBuilder()
                    .setMessage(new SimpleMessage(line(n)))
                    .build());
        }
        appender.stop();

        ours.run(
                "2026-01-01",
                0,
                9,
                direct ? "archive.live=true" : "path=app.log",
                "archive=" + pattern,
                "rotate.events=1",
                "archive.index=" + order,
                "archive.first=1",
                "keep.files=" + kept);

        List<String> contents = ours.contents();
        await().ignoreExceptions().untilAsserted(() -> assertThat(contents).isEqualTo(theirs.contents()));
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "app-%d-%i.log",
                "app-%d{MM-dd-yyyy}-%03i.log",
                "%date{yyyy-MM}/app-%d{yyyy-MM-dd-HH}{GMT+2}.%index",
                "app-%d{yyyy-MM-dd'T'HHmmss.SSS}{America/Chicago}-100%%-%i",
                "app-%d{COMPACT}-%i",
                "app-%d{UNIX}-%d{UNIX_MILLIS}-%i"
            })
    void log4jNames(String pattern) {
        NamePattern names = NameParser.parse(pattern, ZoneId.systemDefault());
        var log4j = new PatternProcessor(pattern) {
            String nameOf(Instant time, int index) {
                StringBuilder name = new StringBuilder();
                formatFileName(name, Date.from(time), index);
                return name.toString();
            }
        };
        Random random = new Random(13);
        for (int i = 0; i < 100; i++) {
            Instant time = Instant.ofEpochMilli(random.nextLong(1_500_000_000_000L, 2_000_000_000_000L));
            int index = random.nextInt(2000);

            assertThat(names.nameOf(time, index)).isEqualTo(log4j.nameOf(time, index));
        }
    }
}
