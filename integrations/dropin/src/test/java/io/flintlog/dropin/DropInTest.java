package io.flintlog.dropin;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.testsupport.Program;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;

/** A program that knows nothing of Flintlog, with its old file on the class path. */
class DropInTest {
    @TempDir
    Path folder;

    /** Logs through three APIs. */
    static final class Shop {
        record Order(int id) {}

        public static void main(String[] arguments) {
            LoggerFactory.getLogger("shop")
                    .atInfo()
                    .addKeyValue("order", new Order(7))
                    .log("paid");
            LoggerFactory.getLogger("shop").debug("details");
            org.apache.logging.log4j.LogManager.getLogger("mail").warn("late");
            java.util.logging.Logger.getLogger("http").info("up");
        }
    }

    private void resource(String name, String text) throws Exception {
        Files.writeString(Files.createDirectories(folder.resolve("classes")).resolve(name), text);
    }

    private static String logback(String pattern) {
        return "<configuration><appender name='A' class='ch.qos.logback.core.ConsoleAppender'><encoder><pattern>"
                + pattern
                + "</pattern></encoder></appender><root level='info'><appender-ref ref='A'/></root></configuration>";
    }

    private Program.Result run(boolean withDropIn, String... options) throws Exception {
        Path marker = Path.of(
                Marker.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        List<String> command = new ArrayList<>(Program.javaCommand(Shop.class, options));
        List<String> entries = new ArrayList<>(List.of(command.get(2).split(File.pathSeparator, -1)));
        entries.removeIf(entry -> !withDropIn && Path.of(entry).equals(marker));
        entries.add(0, folder.resolve("classes").toString());
        command.set(2, String.join(File.pathSeparator, entries));
        return Program.command(folder, command.toArray(String[]::new)).patient().finish();
    }

    @Test
    void findsTheFileThatLogbackWouldUseAndLetsFlintlogsKeysOverrideIt() throws Exception {
        resource("logback.xml", logback("main %m%n"));
        resource("logback-spring.xml", logback("spring %m%n"));
        resource("logback-test.xml", logback("test %logger %m %kvp%n"));
        resource("flintlog.properties", "level.shop=debug");

        Program.Result result = run(true);

        assertThat(result.output().lines())
                .containsExactly(
                        "test shop paid order=\"Order[id=7]\"",
                        "test shop details ",
                        "test mail late ",
                        "test http up ");
        assertThat(result.err()).isEmpty();
    }

    @Test
    void withoutTheDropInALeftOverFileGetsOneWarning() throws Exception {
        resource("log4j2.yml", "Configuration: {}");

        Program.Result result = run(false);

        assertThat(result.output()).startsWith("{");
        assertThat(result.err().lines())
                .singleElement()
                .asString()
                .contains("classpath:log4j2.yml is ignored", "flintlog-dropin", "flintlog import");
    }

    @Tag("slow")
    @Test
    void mergesTheFilesThatLog4jsPropertyNamesAndAddsNoConsole() throws Exception {
        resource("logback.xml", logback("%m%n"));
        resource(
                "base.properties",
                "appender.f.type=File\nappender.f.name=F\nappender.f.fileName=app.log\nrootLogger=info,F");
        Files.writeString(folder.resolve("site.yaml"), "Configuration: {Loggers: {Root: {level: warn}}}");

        Program.Result result = run(true, "-Dlog4j2.configurationFile=base.properties, site.yaml");

        assertThat(result.output() + result.err()).isEmpty();
        assertThat(Files.readAllLines(folder.resolve("app.log"))).containsExactly("late");
    }

    @Tag("slow")
    @Test
    void withNoFileTheConsoleIsAsLogbacksUnlessAFormatIsSet() throws Exception {
        assertThat(run(true).output().lines().findFirst().orElseThrow())
                .matches("\\d\\d:\\d\\d:\\d\\d\\.\\d{3} \\[main] INFO shop -order=\"Order\\[id=7]\"- paid");
        assertThat(run(true, "-Dflintlog.format=json").output()).startsWith("{");
    }

    @Tag("slow")
    @Test
    void aMalformedFileIsReportedAndTheConsoleTakesOver() throws Exception {
        resource("mine.xml", "<configuration>\n<root>\n</configuration>");

        Program.Result result = run(true, "-Dlogback.configurationFile=mine.xml");

        assertThat(result.err().lines()).singleElement().asString().contains("classpath:mine.xml, line 3");
        assertThat(result.output()).contains("WARN mail -- late");
    }

    @Tag("slow")
    @Test
    void flintlogsOwnFileCanNameTheOldOne() throws Exception {
        resource("production.xml", logback("production %m%n"));
        resource("flintlog.properties", "config=classpath:production.xml\nlevel=warn");

        Program.Result result = run(false);

        assertThat(result.output().lines()).containsExactly("production late");
        assertThat(result.err()).isEmpty();
    }
}
