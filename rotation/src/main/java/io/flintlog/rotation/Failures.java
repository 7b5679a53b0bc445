package io.flintlog.rotation;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Words a failed step with its path and its cause. */
final class Failures {
    private Failures() {}

    static IOException of(String step, Path path, Throwable cause) {
        return new IOException("cannot " + step + " " + path + ": " + reason(cause), cause);
    }

    /** Java gives the commonest causes as a type with no text. */
    private static String reason(Throwable cause) {
        if (cause instanceof AccessDeniedException) {
            return "Permission denied";
        }
        if (cause instanceof NoSuchFileException) {
            return "No such file or directory";
        }
        if (cause instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is in the way";
        }
        if (!(cause instanceof IOException)) {
            return cause.toString();
        }
        String reason = cause instanceof FileSystemException named ? named.getReason() : cause.getMessage();
        return reason == null ? cause.toString() : reason;
    }
}
