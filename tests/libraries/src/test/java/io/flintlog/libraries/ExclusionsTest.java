package io.flintlog.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.HttpReceiver;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.Requires;
import io.flintlog.testsupport.StrictJson;
import java.io.File;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.lang.module.ResolvedModule;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What docs/packaging.md says is kept and lost when a library is excluded. */
class ExclusionsTest {
    private static final String OWN =
            "(engine|formats|rotation|sinks-native|sinks-network|recorder|bundle/flintlog)/target/[^/]*|flintlog(-(engine|formats|rotation|sinks-\\w+|recorder))?-\\d[^/]*";
    private static final String LIBRARIES =
            "(jctools-core|jna|lz4-java)-\\d[^/]*|jackson-(core|databind|annotations|dataformat-cbor)-2\\.[^/]*";

    @TempDir
    Path folder;

    /** The artifact {@code flintlog} with its dependencies, less those whose path has a match. */
    private static List<String> jarsWithout(String excluded) {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(entry -> entry.replace('\\', '/'))
                .filter(entry -> entry.matches(".*/(" + OWN + "|" + LIBRARIES + ")"))
                .filter(entry -> !entry.matches(".*[/-](" + excluded + ")(-[^/]*|/target/[^/]*)"))
                .toList();
    }

    @Tag("slow")
    @ParameterizedTest
    @CsvSource({"nothing", "jackson", "jna", "lz4"})
    void eachLibraryCostsOnlyItsOwnFeatures(String excluded) throws Exception {
        runWithout(excluded);
    }

    @Test
    void logsWithNoneOfTheThree() throws Exception {
        runWithout("jackson|jna|lz4");
    }

    private void runWithout(String excluded) throws Exception {
        Requires.linux();
        Program.Result result;
        try (HttpReceiver collector = new HttpReceiver();
                DatagramSocket graylog = new DatagramSocket(0, InetAddress.getAllByName("127.0.0.1")[0])) {
            collector.script = request -> request.answer(200, new byte[0]);
            collector.start();
            result = Program.command(
                            folder,
                            Program.javaExecutable(),
                            "-XX:TieredStopAtLevel=1",
                            "--enable-native-access=ALL-UNNAMED",
                            "-cp",
                            Path.of("target/test-classes").toAbsolutePath()
                                    + File.pathSeparator
                                    + String.join(File.pathSeparator, jarsWithout(excluded)),
                            ExcludingProgram.class.getName(),
                            collector.url(),
                            String.valueOf(graylog.getLocalPort()))
                    .patient()
                    .finish();
            assertThat(result.output()).contains("gelf: starts");
            assertThat(collector.requests).hasSize(2);
            assertThat(receive(graylog).get("short_message").asText()).isEqualTo("over UDP");
        }
        boolean hasJackson = !excluded.contains("jackson");
        boolean hasSnapshots = hasJackson && !excluded.contains("lz4");
        String needsJackson = "needs the artifact com.fasterxml.jackson.core:jackson-databind";

        assertThat(StrictJson.parseLines(Files.readString(folder.resolve("app.log"))))
                .hasSize(2)
                .allSatisfy(event -> {
                    assertThat(event.get("message").asText()).isEqualTo("order Order[id=7] failed");
                    assertThat(event.get("items")).hasToString("[{\"sku\":\"A\"}]");
                    assertThat(event.toString()).contains("no stock");
                    assertThat(event.get("order").toString()).startsWith(hasJackson ? "{\"id\":7}" : "\"[unreadable ");
                });
        // Once, since the second run has deleted the first one's recording.
        assertThat(result.out()).containsOnlyOnce("recorded: order Order[id=7] failed");
        assertThat(result.out()).contains("snapshot: " + hasSnapshots).doesNotContain("snapshot: " + !hasSnapshots);
        if (!hasSnapshots) {
            assertThat(result.err().lines())
                    .anyMatch(line -> line.contains("cannot write a snapshot")
                            && line.contains(hasJackson ? "needs the artifact at.yawk.lz4:lz4-java" : needsJackson));
        }
        assertThat(result.out().lines().filter(line -> line.matches("(elasticsearch|otlp): .*")))
                .hasSize(2)
                .allMatch(line -> line.endsWith(hasJackson ? "starts" : needsJackson));
        assertThat(result.err().contains("too large for UDP")).isEqualTo(!hasJackson);
        assertThat(result.out()).contains("for the journal");
        assertThat(result.err().contains("needs the artifact net.java.dev.jna:jna"))
                .as(result.err())
                .isEqualTo(excluded.contains("jna"));
    }

    private static JsonNode receive(DatagramSocket socket) throws Exception {
        DatagramPacket packet = new DatagramPacket(new byte[8192], 8192);
        socket.setSoTimeout((int) Recording.PATIENCE.toMillis());
        socket.receive(packet);
        return StrictJson.parse(new String(packet.getData(), 0, packet.getLength(), UTF_8));
    }

    /** What the JVM does at the start with these jars on the module path. */
    private static Stream<String> resolve(String root, String excluded) {
        ModuleFinder jars =
                ModuleFinder.of(jarsWithout(excluded).stream().map(Path::of).toArray(Path[]::new));
        return Configuration.empty().resolveAndBind(jars, ModuleFinder.ofSystem(), Set.of(root)).modules().stream()
                .map(ResolvedModule::name);
    }

    @ParameterizedTest
    @CsvSource({"jackson, com.fasterxml.jackson", "jna, com.sun.jna", "lz4, org.lz4.java"})
    void onTheModulePathAMissingLibraryStopsTheStart(String excluded, String module) {
        assertThatThrownBy(() -> resolve("io.flintlog.bundle", excluded))
                .isInstanceOf(FindException.class)
                .hasMessageContaining("Module " + module);
    }

    @Test
    void onTheModulePathJnaAndLz4GoWithTheArtifactsThatUseThem() {
        assertThat(resolve("io.flintlog", "jna|lz4|sinks-native|recorder"))
                .contains("io.flintlog.formats", "io.flintlog.rotation", "io.flintlog.network")
                .doesNotContain("com.sun.jna", "org.lz4.java");
    }
}
