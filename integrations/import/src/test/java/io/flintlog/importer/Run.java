package io.flintlog.importer;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.Level;
import io.flintlog.internal.config.FileContent;
import io.flintlog.testsupport.Recording;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.config.ConfigurationFactory;

/** Logs the same events by one file, with Logback, Log4j or Flintlog, and collects all that is written. */
final class Run {
    static final String OUT = "standard output";
    static final String ERR = "standard error";

    private static final List<String> LOGGERS = List.of(
            "other",
            "shop",
            "shop.db",
            "shop.db.Pool",
            "shop.audit",
            "shop.audit.Login",
            "shopping",
            "my jobs",
            "mail",
            "mail$Task",
            "mail$Retry");
    private static final List<String> LEVELS = List.of("TRACE", "DEBUG", "INFO", "WARN", "ERROR");

    private interface Library {
        void log(String logger, String level, String message, Throwable cause);
    }

    private interface Session {
        void run() throws Exception;
    }

    private Run() {}

    private static Throwable failure() {
        Throwable failure = new IllegalStateException("no stock");
        failure.setStackTrace(new StackTraceElement[] {new StackTraceElement("shop.Cart", "pay", "Cart.java", 7)});
        return failure;
    }

    static Path sample(String name) throws Exception {
        return Path.of(Run.class.getResource("/samples/" + name).toURI());
    }

    static Map<String, String> ownLibrary(Path file, Path folder) throws Exception {
        return file.getFileName().toString().startsWith("logback") ? logback(file, folder) : log4j(file, folder);
    }

    private static Map<String, String> logback(Path file, Path folder) throws Exception {
        return collect(folder, () -> {
            var context = new ch.qos.logback.classic.LoggerContext();
            context.setName("default");
            context.setMDCAdapter(new LogbackMDCAdapter());
            JoranConfigurator configurator = new JoranConfigurator();
            configurator.setContext(context);
            configurator.doConfigure(file.toFile());
            context.start();
            logAll((logger, level, message, cause) -> {
                context.getLogger(logger)
                        .log(null, "", org.slf4j.event.Level.valueOf(level).toInt(), message, null, cause);
                for (var each : context.getLoggerList()) {
                    each.iteratorForAppenders().forEachRemaining(appender -> {
                        if (appender instanceof AsyncAppender async) {
                            awaitIdle(async);
                        }
                    });
                }
            });
            context.stop();
        });
    }

    /** Its file may get events directly too, which would overtake those in its queue. */
    private static void awaitIdle(AsyncAppender async) {
        Thread worker = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("AsyncAppender-Worker-" + async.getName()))
                .findAny()
                .orElseThrow();
        while (async.getNumberOfElementsInQueue() > 0 || worker.getState() != Thread.State.WAITING) {
            LockSupport.parkNanos(100_000);
        }
    }

    private static Map<String, String> log4j(Path file, Path folder) throws Exception {
        return collect(folder, () -> {
            try (LoggerContext context = new LoggerContext(folder.toString())) {
                context.start(ConfigurationFactory.getInstance().getConfiguration(context, "test", file.toUri()));
                logAll((logger, level, message, cause) ->
                        context.getLogger(logger).log(org.apache.logging.log4j.Level.valueOf(level), message, cause));
            }
        });
    }

    static Map<String, String> flintlog(Path file, Path folder) throws Exception {
        return collect(folder, () -> {
            try (Engine engine = builder(file).build()) {
                logAll((logger, level, message, cause) -> engine.logger(logger)
                        .at(Level.valueOf(level), message)
                        .cause(cause)
                        .fire());
            }
        });
    }

    /** The file is imported before the folder is known, so the printed keys must refer to it. */
    static Map<String, String> printedKeys(Path file, Path folder) throws Exception {
        Path keys = Files.createDirectories(folder).resolveSibling("flintlog.properties");
        Files.writeString(
                keys,
                Importer.print(FileContent.onDisk(file.toFile()), List.of()).text());
        return flintlog(keys, folder);
    }

    static Flintlog.Builder builder(Path file) {
        return Recording.patient().set("config", file.toString());
    }

    private static void logAll(Library library) {
        for (String logger : LOGGERS) {
            for (String level : LEVELS) {
                library.log(
                        logger,
                        level,
                        logger + " at " + level + " for é, pin=1234",
                        level.equals("ERROR") ? failure() : null);
            }
        }
    }

    /** The bytes of the console and of each file that is not empty. The files take the folder from {@code dir}. */
    private static Map<String, String> collect(Path folder, Session session) throws Exception {
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream outBytes = new ByteArrayOutputStream();
        ByteArrayOutputStream errBytes = new ByteArrayOutputStream();
        System.setProperty("dir", Files.createDirectories(folder).toString());
        System.setOut(new PrintStream(outBytes, true, UTF_8));
        System.setErr(new PrintStream(errBytes, true, UTF_8));
        try {
            session.run();
        } finally {
            System.setOut(out);
            System.setErr(err);
            System.clearProperty("dir");
        }
        Map<String, String> written =
                new TreeMap<>(Map.of(OUT, outBytes.toString(UTF_8), ERR, errBytes.toString(UTF_8)));
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                if (Files.size(file) > 0 && !file.getFileName().toString().startsWith(".")) {
                    written.put(folder.relativize(file).toString(), Files.readString(file, ISO_8859_1));
                }
            }
        }
        return written;
    }
}
