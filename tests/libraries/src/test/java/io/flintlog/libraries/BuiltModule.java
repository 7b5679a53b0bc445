package io.flintlog.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.StrictJson;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** What goes into the jar of one module that applications run with. */
record BuiltModule(String artifact, Path folder, List<String> files, List<ClassNode> classes) {
    private static final Path PROJECT = Path.of("../..");

    /** These run in the build, in tests or as programs of their own. */
    private static final Set<String> OUTSIDE_APPLICATIONS = Set.of("benchmarks", "cli", "maven-plugin", "testing");

    static List<BuiltModule> all() throws IOException {
        List<BuiltModule> modules = new ArrayList<>();
        for (Path parent : List.of(PROJECT, PROJECT.resolve("integrations"))) {
            try (Stream<Path> folders = Files.list(parent)) {
                for (Path module : folders.sorted().toList()) {
                    if (Files.isDirectory(module.resolve("src/main"))
                            && !OUTSIDE_APPLICATIONS.contains(
                                    module.getFileName().toString())) {
                        modules.add(read(module));
                    }
                }
            }
        }
        return modules;
    }

    private static BuiltModule read(Path module) throws IOException {
        Path folder = module.resolve("target/classes");
        assertThat(folder).as("a module that this test's POM must name").isDirectory();
        Matcher artifact = Pattern.compile("(?s)</parent>.*?<artifactId>(.*?)<")
                .matcher(Files.readString(module.resolve("pom.xml")));
        assertThat(artifact.find()).isTrue();
        List<String> files = new ArrayList<>();
        List<ClassNode> classes = new ArrayList<>();
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path file : paths.filter(Files::isRegularFile).toList()) {
                if (file.toString().endsWith(".class")) {
                    classes.add(parse(Files.newInputStream(file)));
                } else {
                    files.add(folder.relativize(file).toString().replace('\\', '/'));
                }
            }
        }
        return new BuiltModule(artifact.group(1), folder, files, classes);
    }

    static ClassNode parse(InputStream classFile) {
        try (classFile) {
            ClassNode type = new ClassNode();
            new ClassReader(classFile).accept(type, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            return type;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String metadataFolder() {
        return "META-INF/native-image/io.flintlog/" + artifact + "/";
    }

    /** The elements of an array in one of the module's metadata files, at a JSON pointer. */
    List<JsonNode> metadata(String file, String pointer) {
        List<JsonNode> entries = new ArrayList<>();
        if (files.contains(metadataFolder() + file)) {
            StrictJson.parse(text(metadataFolder() + file)).at(pointer).forEach(entries::add);
        }
        return entries;
    }

    String text(String file) {
        try {
            return Files.readString(folder.resolve(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        return artifact;
    }
}
