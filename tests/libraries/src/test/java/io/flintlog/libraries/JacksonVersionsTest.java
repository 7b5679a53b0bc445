package io.flintlog.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs {@link BeanProgram} with real jars of other versions of Jackson. */
@Tag("slow")
class JacksonVersionsTest {
    private static final List<String> OWN_CLASS_PATH =
            List.of(System.getProperty("java.class.path").split(File.pathSeparator));

    @TempDir
    Path folder;

    private String reports = "";

    /** A jar is named as in {@code core-2.15.0}, or as in {@code core} for the version that Flintlog brings. */
    private static String path(String jars) {
        List<String> path = new ArrayList<>();
        OWN_CLASS_PATH.stream()
                .filter(entry -> entry.matches(".*(engine|formats|jctools-core)([/\\\\]target[/\\\\].*|-[^/\\\\]*jar)"))
                .forEach(path::add);
        for (String jar : jars.split(" ", -1)) {
            if (jar.contains("-")) {
                Path copy = Path.of("target/jackson/jackson-" + jar + ".jar").toAbsolutePath();
                path.add(assertThat(copy).exists().actual().toString());
            } else {
                OWN_CLASS_PATH.stream()
                        .filter(entry -> entry.contains("jackson-" + jar + "-2."))
                        .forEach(path::add);
            }
        }
        return String.join(File.pathSeparator, path);
    }

    private JsonNode run(String... command) throws Exception {
        Program.Result result = Program.command(folder, command).finish();
        reports = result.err();
        assertThat(result.output() + reports).doesNotContain("hunter2");
        return StrictJson.parse(result.output());
    }

    private JsonNode beansWith(String jars) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Program.javaExecutable(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                Path.of("target/test-classes").toAbsolutePath() + File.pathSeparator + path(jars),
                BeanProgram.class.getName()));
        if (jars.contains("databind-3")) {
            command.add("with Jackson 3");
        }
        return run(command.toArray(String[]::new));
    }

    private void assertBeansWork(JsonNode event) {
        assertThat(event.get("order")).as(reports).isEqualTo(StrictJson.parse("""
                {"order_id":7,"buyer":{"password":"[REDACTED]"},
                 "visits":{"{name=ann, password=[REDACTED]}":["1970-01-01"]},"city":"Oslo",
                 "paid":{"@type":"BeanProgram$Cash","cents":5},"raw":"AQ==","none":"own text"}"""));
        assertThat(event.at("/filtered/1").asText()).startsWith("[unreadable ");
        assertThat(event.get("cycle")).hasToString("{\"next\":[\"[circular]\"]}");
        assertThat(event.get("endless").toString()).contains("\"x\",\"[cut]\"]");
        assertThat(reports.lines().filter(line -> line.contains("Filtered"))).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "annotations-2.15.0 core-2.15.0 databind-2.15.0",
                "annotations-2.18.2 core-2.18.2 databind-2.18.2",
                "annotations core databind-2.15.0",
                "annotations core databind"
            })
    void beansWorkWithJackson2(String jars) throws Exception {
        JsonNode event = beansWith(jars);

        assertBeansWork(event);
        assertThat(event.at("/for2/next/0/pin/0").asText()).isEqualTo("**");
    }

    @Test
    void besideJackson3EachVersionsOwnAnnotationsHold() throws Exception {
        JsonNode event = beansWith("annotations core databind core-3.1.8 databind-3.1.8");

        assertBeansWork(event);
        assertThat(event.at("/for2/next/0/pin/0").asText()).isEqualTo("**");
        assertThat(event.at("/for3/next/0/pin/0").asText()).isEqualTo("***");
    }

    /** With no BOM, Maven picks the annotations of Jackson 3.0, which are too old for Flintlog's Jackson 2. */
    @Test
    void beansWorkBesideJackson3WithItsOlderAnnotations() throws Exception {
        JsonNode event = beansWith("annotations-2.20 core databind core-3.0.1 databind-3.0.1");

        assertBeansWork(event);
        assertThat(event.at("/for3/next/0/pin/0").asText()).isEqualTo("***");
        assertThat(event.at("/for2/next/0").asText()).endsWith("Jackson cannot be loaded]");
    }

    @Test
    void beansWorkWithJackson3Alone() throws Exception {
        // The program's class for Jackson 2 needs its annotation, and nothing else of it.
        assertBeansWork(beansWith("annotations databind core-3.1.8 databind-3.1.8"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"annotations-2.15.0 core databind", "annotations", ""})
    void whenNoJacksonLoadsBeansArePlaceholdersWithOneReport(String jars) throws Exception {
        JsonNode event = beansWith(jars);

        assertThat(event.get("order").asText()).endsWith("Jackson cannot be loaded]");
        assertThat(event.get("plain").asText()).isEqualTo("own text");
        assertThat(reports.lines()).singleElement().asString().contains("Jackson 2 cannot be loaded");
    }

    @Test
    void aBeanOfAModuleThatIsNotOpenIsAPlaceholder() throws Exception {
        Path descriptor =
                Files.writeString(folder.resolve("module-info.java"), "module shop { requires io.flintlog; }");
        Path main = Files.writeString(folder.resolve("Main.java"), """
                package shop;

                public class Main {
                    record Login(String password) {}

                    public static void main(String[] arguments) {
                        io.flintlog.Log.info("m").with("login", new Login("hunter2")).fire();
                    }
                }
                """);
        String modules = path("annotations core databind");
        String classes = folder.resolve("classes").toString();
        int exitCode = ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-p", modules, "-d", classes, descriptor.toString(), main.toString());
        assertThat(exitCode).isZero();

        JsonNode event =
                run(Program.javaExecutable(), "-p", modules + File.pathSeparator + classes, "-m", "shop/shop.Main");

        assertThat(event.get("login").asText()).startsWith("[unreadable shop.Main$Login");
        assertThat(reports.lines()).singleElement().asString().contains("opens shop");
    }
}
