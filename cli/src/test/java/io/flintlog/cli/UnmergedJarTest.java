package io.flintlog.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.ConfigException;
import io.flintlog.Flintlog;
import io.flintlog.testsupport.Program;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Flintlog's modules in one jar, made as a careless build makes it: of two files with one name, the first wins. */
class UnmergedJarTest {
    private static final String MERGE = "merge the service files";

    @TempDir
    Path folder;

    static final class Application {
        public static void main(String[] settings) {
            for (String setting : settings) {
                String[] parts = setting.split("=", 2);
                try {
                    Flintlog.builder().set(parts[0], parts[1]).build().close();
                } catch (ConfigException refused) {
                    System.out.println(refused.getMessage());
                }
            }
        }
    }

    private Program.Result run(Predicate<String> leftOut, String... settings) throws Exception {
        Path jar = folder.resolve("fat.jar");
        List<String> classPath = new ArrayList<>(List.of(jar.toString()));
        Set<String> added = new HashSet<>();
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
                Path part = Path.of(entry);
                if (!entry.isEmpty() && Files.isDirectory(part)) {
                    add(part, out, name -> !leftOut.test(name) && added.add(name));
                } else if (part.getFileName().toString().startsWith("flintlog-")) {
                    try (FileSystem module = FileSystems.newFileSystem(part)) {
                        add(module.getPath("/"), out, name -> !leftOut.test(name) && added.add(name));
                    }
                } else if (!entry.isEmpty()) {
                    classPath.add(entry);
                }
            }
        }
        List<String> command = new ArrayList<>(List.of(
                Program.javaExecutable(),
                "-cp",
                String.join(File.pathSeparator, classPath),
                Application.class.getName()));
        command.addAll(List.of(settings));
        return Program.command(folder, command.toArray(String[]::new)).finish();
    }

    private static void add(Path root, ZipOutputStream out, Predicate<String> wanted) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = root.relativize(file).toString().replace(File.separatorChar, '/');
                if (wanted.test(name)) {
                    out.putNextEntry(new ZipEntry(name));
                    Files.copy(file, out);
                }
            }
        }
    }

    @Test
    void namesTheServiceFileThatAnotherModuleOverwrote() throws Exception {
        // The rotation module comes first on the class path, so its list of sinks wins.
        Program.Result result =
                run(name -> false, "sink.a.type=file", "sink.a.type=tcp", "sink.a.type=mcp", "sink.a.type=journald");

        assertThat(result.output().lines())
                .hasSize(3)
                .allSatisfy(line -> assertThat(line)
                        .contains("META-INF/services/io.flintlog.spi.SinkProvider", MERGE)
                        .doesNotContain("needs the artifact"));
    }

    @Test
    void saysSoForFormatsSinksAndTheRecorderWhenTheServiceFilesAreGone() throws Exception {
        Program.Result result = run(
                name -> name.startsWith("META-INF/services/"), "format=logfmt", "sink.a.type=file", "recorder.dir=rec");

        assertThat(result.output().lines())
                .satisfiesExactly(
                        format -> assertThat(format).contains("flintlog-formats", MERGE),
                        sink -> assertThat(sink).contains("flintlog-rotation", MERGE),
                        recorder -> assertThat(recorder).contains("flintlog-recorder", MERGE));
        assertThat(result.err()).contains("flintlog-formats", MERGE, "plain text");
    }

    @Test
    void asksForAnArtifactThatIsReallyMissing() throws Exception {
        Program.Result result = run(name -> name.startsWith("io/flintlog/mcp/"), "sink.a.type=mcp");

        assertThat(result.output())
                .contains("needs the artifact io.flintlog:flintlog-mcp")
                .doesNotContain(MERGE);
    }
}
