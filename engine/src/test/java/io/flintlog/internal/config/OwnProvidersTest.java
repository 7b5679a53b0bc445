package io.flintlog.internal.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OwnProvidersTest {
    private static final String SERVICE = Tool.class.getName();
    private static final String FILE = "META-INF/services/" + SERVICE;
    private static final String SAW = Saw.class.getName();
    private static final String DRILL = Drill.class.getName();

    public interface Tool {}

    public static final class Saw implements Tool {}

    public static final class Drill implements Tool {}

    public static final class Broken implements Tool {
        public Broken() {
            throw new IllegalStateException("no power");
        }
    }

    @TempDir
    Path folder;

    private URL jar(String name, String content) throws IOException {
        Path jar = folder.resolve(name);
        Files.createDirectories(jar.getParent());
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new ZipEntry(FILE));
            out.write(content.getBytes(UTF_8));
        }
        return jar.toUri().toURL();
    }

    private static Iterator<Tool> find(URL... classPath) throws IOException {
        try (URLClassLoader loader = new URLClassLoader(classPath, null)) {
            return OwnProviders.find(Tool.class, loader);
        }
    }

    /** The class of each provider, or the error in its place. */
    private static List<String> outcomes(Iterator<Tool> providers) {
        List<String> outcomes = new ArrayList<>();
        while (providers.hasNext()) {
            try {
                outcomes.add(providers.next().getClass().getName());
            } catch (ServiceConfigurationError error) {
                outcomes.add(error.getMessage() + (error.getCause() == null ? "" : ": " + error.getCause()));
            }
        }
        return outcomes;
    }

    @Test
    void eachProviderComesOnceInTheOrderOfTheClassPath() throws IOException {
        Iterator<Tool> found = find(jar("a.jar", "\r\n " + SAW + "\t\r\n"), jar("b.jar", DRILL + "\n" + SAW));

        assertThat(outcomes(found)).containsExactly(SAW, DRILL);
    }

    @Test
    void readsFoldersAndJarsWhoseUrlsAreEncoded() throws IOException {
        Path classes = folder.resolve("classes");
        Files.createDirectories(classes.resolve(FILE).getParent());
        Files.writeString(classes.resolve(FILE), DRILL);

        Iterator<Tool> found = find(classes.toUri().toURL(), jar("100% my libs/a.jar", SAW));

        assertThat(outcomes(found)).containsExactly(DRILL, SAW);
    }

    @ParameterizedTest
    @ValueSource(strings = {"com.example.Hammer", "# a comment", "io.flintlog.A # a comment", "io.flintlog.A\rB"})
    void anyOtherLineLeavesTheWholeSearchToTheServiceLoader(String line) throws IOException {
        assertThat(find(jar("a.jar", SAW), jar("b.jar", line))).isNull();
    }

    @Test
    void aBrokenProviderIsNamedAndTheNextStillComes() throws IOException {
        String broken = Broken.class.getName();
        String other = Setting.class.getName();

        Iterator<Tool> found = find(jar("a.jar", String.join("\n", "io.flintlog.Gone", broken, other, SAW)));

        assertThat(outcomes(found))
                .containsExactly(
                        SERVICE + ": Provider io.flintlog.Gone not found",
                        SERVICE + ": Provider " + broken
                                + " could not be instantiated: java.lang.IllegalStateException: no power",
                        SERVICE + ": " + other + " not a subtype",
                        SAW);
    }
}
