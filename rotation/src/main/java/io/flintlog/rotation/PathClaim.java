package io.flintlog.rotation;

import static java.util.Objects.requireNonNull;

import io.flintlog.spi.SinkContext;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The sole right to roll one path, held as a lock on a hidden file beside it. The live file itself cannot carry the
 * lock: it is renamed, and closing any descriptor of a file drops the process's locks on it.
 *
 * <p>The hidden file's modification time records when the live file was started, which few file systems can tell.
 */
final class PathClaim {
    /** For the same reason, a second sink in this JVM must not so much as open a lock file that is held. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path livePath;
    private final Path lockPath;
    private final FileChannel lock;

    private PathClaim(Path livePath, Path lockPath, FileChannel lock) {
        this.livePath = livePath;
        this.lockPath = lockPath;
        this.lock = lock;
    }

    /** Claims the path, or else the first free one of {@code app-2.log}, {@code app-3.log} and so on. */
    static PathClaim firstFree(Path wanted, SinkContext context) throws IOException {
        try {
            LiveFile.createFolderOf(wanted);
            Path real = Files.exists(wanted)
                    ? wanted.toRealPath()
                    : requireNonNull(wanted.getParent()).toRealPath().resolve(wanted.getFileName());
            PathClaim claim = tryClaim(real, context);
            for (int n = 2; claim == null; n++) {
                claim = tryClaim(ArchiveNames.inserting(real, "-" + n), context);
            }
            if (!claim.livePath.equals(real)) {
                context.report("another process or sink is rotating " + wanted + "; writing to " + claim.livePath
                        + " instead");
            }
            return claim;
        } catch (IOException e) {
            throw Failures.of("open", wanted, e);
        }
    }

    private static @Nullable PathClaim tryClaim(Path live, SinkContext context) throws IOException {
        Path lockPath = live.resolveSibling("." + live.getFileName() + ".lock");
        if (!HELD.add(lockPath)) {
            return null;
        }
        PathClaim claim = null;
        try {
            FileChannel channel = FileChannel.open(lockPath, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (tryLock(channel, lockPath, context)) {
                claim = new PathClaim(live, lockPath, channel);
            } else {
                channel.close();
            }
            return claim;
        } finally {
            if (claim == null) {
                HELD.remove(lockPath);
            }
        }
    }

    private static boolean tryLock(FileChannel channel, Path lockPath, SinkContext context) {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByAnotherClassLoader) {
            return false;
        } catch (IOException noLocksHere) {
            context.report(Failures.of("lock", lockPath, noLocksHere).getMessage()
                    + "; make sure that no other process uses the path");
            return true;
        }
    }

    Path livePath() {
        return livePath;
    }

    /** When the live file was started; the fallback if that cannot be read. */
    Instant started(Instant fallback) {
        try {
            return Files.getLastModifiedTime(lockPath).toInstant();
        } catch (IOException unreadable) {
            return fallback;
        }
    }

    void noteStart(Instant time) {
        // Unlike Files.setLastModifiedTime, this opens no descriptor, so the lock stays. If it fails, the next run may
        // roll a little early.
        boolean unused = lockPath.toFile().setLastModified(Math.max(0, time.toEpochMilli()));
    }

    void release() throws IOException {
        try {
            lock.close();
        } finally {
            HELD.remove(lockPath);
        }
    }
}
