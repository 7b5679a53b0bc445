package io.flintlog.testsupport;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** For tests that need more than a JDK. They skip with the reason, except under {@code .ci/run}, where they fail. */
public final class Requires {
    private Requires() {}

    public static void that(boolean available, String need) {
        if (!available && System.getenv("CI_FORBID_SKIPS") != null) {
            throw new AssertionError("this test needs " + need);
        }
        assumeTrue(available, "this test needs " + need);
    }

    /** The path of a program, which the named Debian package has. */
    public static String program(String name, String debianPackage) {
        String folders = System.getenv().getOrDefault("PATH", "") + File.pathSeparator + "/usr/sbin";
        Optional<File> found = Stream.of(folders.split(File.pathSeparator, -1))
                .map(folder -> new File(folder, name))
                .filter(File::canExecute)
                .findFirst();
        that(found.isPresent(), name + " (Debian package " + debianPackage + ")");
        return found.orElseThrow().getPath();
    }

    /** The right to mount file systems where only a child process sees them. */
    public static void mountNamespace() throws IOException, InterruptedException {
        Program probe =
                Program.command(Path.of("."), program("unshare", "util-linux"), "--map-root-user", "--mount", "true");
        that(probe.finish().exitCode() == 0, "the right to make user and mount namespaces");
    }

    public static void linux() {
        assumeTrue(System.getProperty("os.name").equals("Linux"), "this test needs Linux");
    }
}
