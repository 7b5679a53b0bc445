package io.flintlog.testsupport;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;

/** The tests' own class path with jars added or taken away, for a program that needs other versions of a library. */
public record ClassPath(List<String> entries) {
    public static ClassPath ofTests() {
        return new ClassPath(List.of(System.getProperty("java.class.path").split(File.pathSeparator)));
    }

    /** Leaves out the entries whose path has a match of one of these regexes. Each must match, so that a test cannot go stale. */
    public ClassPath without(String... parts) {
        List<String> kept = new ArrayList<>(entries);
        for (String part : parts) {
            if (!kept.removeIf(entry -> Pattern.compile(part)
                    .matcher(entry.replace(File.separatorChar, '/'))
                    .find())) {
                throw new AssertionError("nothing on the class path matches " + part);
            }
        }
        return new ClassPath(kept);
    }

    /** Puts jars first that the build has copied to {@code target/libraries}. The names have no ".jar". */
    public ClassPath with(String... names) {
        List<String> all = new ArrayList<>();
        for (String name : names) {
            all.add(library(name).toString());
        }
        all.addAll(entries);
        return new ClassPath(all);
    }

    public static Path library(String name) {
        Path jar = Path.of("target", "libraries", name + ".jar").toAbsolutePath();
        if (!Files.exists(jar)) {
            throw new AssertionError("the build has not copied " + jar);
        }
        return jar;
    }

    /** As {@link Program#java}, on this class path. */
    public Program java(Path folder, Class<?> main, String... words) throws IOException {
        List<String> command = new ArrayList<>(Program.javaCommand(main, words));
        Collections.replaceAll(command, System.getProperty("java.class.path"), toString());
        return Program.command(folder, command.toArray(String[]::new));
    }

    @Override
    public String toString() {
        return String.join(File.pathSeparator, entries);
    }
}
