package io.flintlog.internal.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Loads classes ahead of a moment at which they could not be: after the class loader is closed, or in a full heap. */
final class ClassPreloader {
    private ClassPreloader() {}

    /** Loads Flintlog's classes that the roots refer to, at any distance, and the JDK's that those name. */
    static void loadReachable(Collection<Class<?>> roots, Set<String> seen) {
        for (String name : reachable(roots, seen, List.of("io/flintlog/", "org/jctools/"))) {
            load(name, false);
        }
    }

    /** Runs the static initialisers of the formats' classes, which the flusher would run at their first use. */
    static void initialiseFormats(Collection<Class<?>> roots) {
        String formats = "io/flintlog/formats/";
        for (String name : reachable(roots, new HashSet<>(), List.of(formats))) {
            if (name.startsWith(formats)) {
                load(name, true);
            }
        }
    }

    /** A class file names the classes that it uses in plain text, so it needs no parsing. */
    private static List<String> reachable(Collection<Class<?>> roots, Set<String> seen, List<String> followed) {
        Pattern className = Pattern.compile("(?:io/flintlog|org/jctools|javax?)/[\\w/$]+");
        List<String> found = new ArrayList<>();
        for (Class<?> root : roots) {
            String name = root.getName().replace('.', '/');
            if (seen.add(name)) {
                found.add(name);
            }
        }
        for (int i = 0; i < found.size(); i++) {
            if (followed.stream().anyMatch(found.get(i)::startsWith)) {
                for (Matcher names = className.matcher(classFile(found.get(i))); names.find(); ) {
                    if (seen.add(names.group())) {
                        found.add(names.group());
                    }
                }
            }
        }
        return found;
    }

    private static String classFile(String name) {
        try (InputStream in = ClassPreloader.class.getResourceAsStream("/" + name + ".class")) {
            return in == null ? "" : new String(in.readAllBytes(), ISO_8859_1);
        } catch (IOException | IllegalStateException unreadable) {
            return "";
        }
    }

    private static void load(String name, boolean initialise) {
        try {
            Class.forName(name.replace('/', '.'), initialise, ClassPreloader.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError | IllegalStateException notNeededHere) {
            // The text was no class's name, or the class needs a library that is absent.
        }
    }
}
