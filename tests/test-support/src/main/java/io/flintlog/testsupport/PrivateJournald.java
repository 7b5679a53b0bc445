package io.flintlog.testsupport;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A real systemd-journald that keeps its socket and its journal in one folder. It runs in namespaces of its own, as root
 * or not, and never touches the machine's journal.
 */
public final class PrivateJournald implements AutoCloseable {
    private static final String SETTINGS = """
            [Journal]
            Storage=volatile
            RuntimeMaxUse=8G
            RuntimeMaxFileSize=1G
            RateLimitIntervalSec=0
            ReadKMsg=no
            Audit=
            ForwardToSyslog=no
            ForwardToWall=no
            """;

    /** journald has no options for its paths, so the folder's parts are mounted over them. */
    private static final String MOUNT_SOCKETS =
            "mount -n -t tmpfs none /run && mkdir -p /run/systemd/journal /run/log/journal && mount -nc --bind \"$0/run\" /run/systemd/journal";

    private static final String MOUNT_THE_REST = " && mount -nc --bind \"$0/journal\" /run/log/journal"
            + " && mount -nc --bind \"$0/etc\" /etc/systemd && mount -nc --bind \"$0/machine-id\" /etc/machine-id";

    private final Path folder;
    private final String daemon;
    private @Nullable Program program;

    /** The folder's path must be short, since it is part of a socket's address. */
    public PrivateJournald(Path folder) throws IOException, InterruptedException {
        Requires.linux();
        Requires.program("journalctl", "systemd");
        this.folder = folder.toAbsolutePath();
        this.daemon = Files.exists(Path.of("/lib/systemd"))
                ? "/lib/systemd/systemd-journald"
                : "/usr/lib/systemd/systemd-journald";
        Requires.that(
                Files.exists(Path.of(daemon)) && Files.exists(Path.of("/etc/machine-id")),
                "systemd-journald and /etc/machine-id (Debian package systemd)");
        Requires.mountNamespace();
        for (String part : List.of("run", "journal", "etc")) {
            Files.createDirectories(folder.resolve(part));
        }
        Files.writeString(folder.resolve("etc/journald.conf"), SETTINGS);
        Files.writeString(
                folder.resolve("machine-id"), UUID.randomUUID().toString().replace("-", "") + "\n");
        start();
    }

    public Path socket() {
        return folder.resolve("run/socket");
    }

    /** A command prefix under which this journald is the system's own. */
    public List<String> asSystemJournal() {
        return inNamespaces(MOUNT_SOCKETS);
    }

    private List<String> inNamespaces(String mounts) {
        return List.of(
                "unshare",
                "--map-root-user",
                "--mount",
                "--net",
                "sh",
                "-c",
                mounts + " && exec \"$@\"",
                folder.toString());
    }

    public void start() throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(inNamespaces(MOUNT_SOCKETS + MOUNT_THE_REST));
        command.addAll(List.of("env", "-i", "SYSTEMD_LOG_TARGET=console", daemon));
        Program started =
                Program.command(folder, command.toArray(String[]::new)).start();
        program = started;
        // journald opens this socket after the one for entries.
        while (!Files.exists(folder.resolve("run/io.systemd.journal"))) {
            if (started.process().waitFor(10, TimeUnit.MILLISECONDS)) {
                throw new AssertionError("journald did not start: " + started.errSoFar());
            }
        }
    }

    /** STOP pauses it, and CONT lets it go on. */
    public void signal(String name) throws IOException, InterruptedException {
        Program.run(
                folder,
                "sh",
                "-c",
                "kill -" + name + " " + requireNonNull(program).process().pid());
    }

    /** Ends it in good order, after it has stored what it was sent. */
    public void stop() throws IOException, InterruptedException {
        sync();
        signal("TERM");
        requireNonNull(program).finish();
        program = null;
        for (String name : List.of("socket", "stdout", "dev-log", "io.systemd.journal")) {
            Files.deleteIfExists(folder.resolve("run").resolve(name));
        }
    }

    private void sync() throws IOException, InterruptedException {
        if (program != null) {
            List<String> command = new ArrayList<>(asSystemJournal());
            command.addAll(List.of("journalctl", "--sync"));
            Program.run(folder, command.toArray(String[]::new));
        }
    }

    /** The output of journalctl with these arguments, once all that was sent has been stored. */
    public String journalctl(String... arguments) throws IOException, InterruptedException {
        sync();
        List<String> command = new ArrayList<>(List.of(
                "journalctl", "--directory", folder.resolve("journal").toString(), "--all", "--quiet", "--no-pager"));
        command.addAll(List.of(arguments));
        return Program.run(folder, command.toArray(String[]::new));
    }

    /** The entries that match, other than journald's own. */
    public List<JsonNode> entries(String... matches) throws IOException, InterruptedException {
        String json = journalctl(
                Stream.concat(Stream.of("--output=json"), Stream.of(matches)).toArray(String[]::new));
        return StrictJson.parseLines(json).stream()
                .filter(entry -> !entry.path("_TRANSPORT").asText().equals("driver"))
                .toList();
    }

    @Override
    public void close() throws IOException {
        if (program != null) {
            program.close();
        }
    }
}
