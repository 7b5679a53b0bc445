package io.flintlog.importer;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real Logback and Log4j say what a file must write. */
class SameOutputTest {
    @TempDir
    Path folder;

    @BeforeEach
    void setProperties() throws Exception {
        System.setProperty("samples", Run.sample("").toString());
        System.setProperty("stage", "staging");
    }

    @AfterEach
    void clearProperties() {
        System.clearProperty("samples");
        System.clearProperty("stage");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "logback-routing.xml",
                "logback-variables.xml",
                "logback-rolling.xml",
                "log4j2-routing.xml",
                "log4j2-lookups.xml",
                "log4j2-rolling.xml",
                "log4j2-shop.properties"
            })
    void theFileAndItsPrintedKeysWriteWhatItsOwnLibraryWrites(String name) throws Exception {
        assertSameOutput(Run.sample(name), folder);
    }

    @Tag("slow")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "logback-janino.xml",
                "logback-boot.xml",
                "logback-json.xml",
                "log4j2-shop.yaml",
                "log4j2-shop.json",
                "log4j2-strict.xml"
            })
    void soDoFilesWhoseLibraryNeedsMoreLibraries(String name) throws Exception {
        assertSameOutput(Run.sample(name), folder);
    }

    @Tag("slow")
    @Test
    void randomLoggersAndFiltersRouteAsInTheirOwnLibrary() throws Exception {
        for (int seed = 0; seed < 60; seed++) {
            Path own = Files.createDirectory(folder.resolve("seed" + seed));
            boolean isLog4j = seed % 2 == 0;
            Path file = own.resolve(isLog4j ? "log4j2.xml" : "logback.xml");
            Files.writeString(file, new RandomFile(new Random(seed), isLog4j).text());
            assertSameOutput(file, own);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"logback-routing.xml", "log4j2-shop.properties", "log4j2-shop.yaml", "log4j2-shop.json"})
    void readsAFileAsWindowsSavesIt(String name) throws Exception {
        String text = "\uFEFF" + Files.readString(Run.sample(name)).replace("\n", "\r\n");
        Map<String, String> clean = Run.flintlog(Run.sample(name), folder.resolve("clean"));

        for (var charset : List.of(UTF_8, UTF_16LE)) {
            // The name gives no hint, so the content must.
            Path file = Files.writeString(folder.resolve("saved"), text, charset);
            assertThat(Run.flintlog(file, folder.resolve(charset.name()))).isEqualTo(clean);
        }
    }

    private static void assertSameOutput(Path file, Path folder) throws Exception {
        Map<String, String> expected = withoutTimes(Run.ownLibrary(file, folder.resolve("own")));

        assertThat(String.join("", expected.values()))
                .as("what %s writes", file)
                .contains(" at ");
        assertThat(withoutTimes(Run.flintlog(file, folder.resolve("file"))))
                .as(Files.readString(file))
                .containsExactlyEntriesOf(expected);
        assertThat(withoutTimes(Run.printedKeys(file, folder.resolve("keys"))))
                .as(Files.readString(folder.resolve("flintlog.properties")))
                .containsExactlyEntriesOf(expected);
    }

    private static Map<String, String> withoutTimes(Map<String, String> written) {
        Map<String, String> plain = new TreeMap<>();
        written.forEach((name, text) -> plain.put(
                name.replaceAll("20\\d\\d(-\\d\\d)?", "DATE"),
                text.replaceAll("\\d{4}-\\d\\d-\\d\\dT[\\d:.]+", "TIME")));
        return plain;
    }
}
