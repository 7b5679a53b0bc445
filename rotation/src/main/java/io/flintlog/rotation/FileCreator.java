package io.flintlog.rotation;

import static java.util.Objects.requireNonNull;

import io.flintlog.spi.SinkContext;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Creates the live file and its folder when they are missing, set up as they were when last seen. */
final class FileCreator {
    /** As on Linux. */
    private static final int MAX_LINKS = 40;

    private final Consumer<String> problems;
    private FileSetup file = FileSetup.NONE;
    private FileSetup folder = FileSetup.NONE;

    FileCreator(SinkContext context) {
        // No lambda: the first one in a JVM would delay the first line by 10 ms.
        this.problems = new Consumer<>() {
            @Override
            public void accept(String problem) {
                context.report(problem);
            }
        };
    }

    /** Where a file at the path is or would be. Unlike {@link Path#toRealPath}, it follows a link to a missing file. */
    static Path targetOf(Path path) throws IOException {
        Path target = path;
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemException(path.toString(), null, "Too many levels of symbolic links");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    static void createFolderOf(Path path) throws IOException {
        Path folder = path.getParent();
        // On Java 17, createDirectories refuses a link to a folder.
        if (folder != null && !Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }

    /** Takes this regular file, and the folder that it is in, as the model for the next one. */
    void remember(Path path) {
        file = file.reread(path);
        try {
            folder = folder.reread(requireNonNull(targetOf(path).getParent()));
        } catch (IOException changedMeanwhile) {
            // The last one seen stays.
        }
    }

    /** A cheaper {@link #remember}, of the file's mode, group and owner alone. */
    void rememberPermissions(Path path) {
        file = file.rereadPermissions(path);
    }

    /** A file that is there, such as one that logrotate has made, is left as it is. */
    void createIfMissing(Path path) throws IOException {
        if (Files.exists(path)) {
            return;
        }
        Path target = targetOf(path);
        Path parent = requireNonNull(target.getParent());
        if (!Files.isDirectory(parent)) {
            createFolderOf(parent);
            try {
                folder.createFolder(parent, problems);
            } catch (FileAlreadyExistsException taken) {
                createFolderOf(target);
            }
        }
        try {
            file.createFile(target, problems);
        } catch (FileAlreadyExistsException madeByAnotherProgram) {
            // It is appended to.
        }
    }
}
