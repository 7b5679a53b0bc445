package io.flintlog.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The files and folders that a command reads. */
final class SourcePaths {
    @Parameters(
            paramLabel = "PATH",
            arity = "1..*",
            description = "Recordings, snapshots, JSON logs (gzip and zip too), or folders of them.")
    List<Path> paths = new ArrayList<>();

    List<Path> existing() throws CommandFailure {
        for (Path path : paths) {
            if (!Files.exists(path)) {
                throw new CommandFailure("there is no file or folder " + path);
            }
        }
        return paths;
    }
}
