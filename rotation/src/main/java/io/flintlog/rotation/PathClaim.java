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

    private final Path wantedPath;
    private final String tag;
    private final Path lockPath;
    private final FileChannel lock;

    private PathClaim(Path wantedPath, String tag, Path lockPath, FileChannel lock) {
        this.wantedPath = wantedPath;
        this.tag = tag;
        this.lockPath = lockPath;
        this.lock = lock;
    }

    /** Claims the path, or else the first free one of {@code app-2.log}, {@code app-3.log} and so on. */
    static PathClaim firstFree(Path wanted, @Nullable Naming naming, SinkContext context) throws IOException {
        try {
            // A link must stay a link, so it is its target that is rolled, even one that does not exist yet.
            Path target = FileCreator.targetOf(wanted);
            FileCreator.createFolderOf(target);
            Path real = Files.exists(target)
                    ? target.toRealPath()
                    : requireNonNull(target.getParent()).toRealPath().resolve(target.getFileName());
            PathClaim claim = tryClaim(real, "", context);
            for (int n = 2; claim == null; n++) {
                claim = tryClaim(real, naming == null ? "-" + n : naming.tagFor(n, real), context);
            }
            return claim;
        } catch (IOException e) {
            throw Failures.of("open", wanted, e);
        }
    }

    private static @Nullable PathClaim tryClaim(Path wanted, String tag, SinkContext context) throws IOException {
        Path live = StampedArchives.inserting(wanted, tag);
        Path lockPath = live.resolveSibling("." + live.getFileName() + ".lock");
        if (!HELD.add(lockPath)) {
            return null;
        }
        PathClaim claim = null;
        FileChannel channel = null;
        try {
            channel = FileChannel.open(lockPath, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (tryLock(channel, lockPath, context)) {
                claim = new PathClaim(wanted, tag, lockPath, channel);
            }
            return claim;
        } finally {
            if (claim == null) {
                release(channel, lockPath);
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

    /** The path that was asked for, with its links resolved. */
    Path wantedPath() {
        return wantedPath;
    }

    Path livePath() {
        return StampedArchives.inserting(wantedPath, tag);
    }

    /** What was added to the name because another sink has the path, or nothing. */
    String tag() {
        return tag;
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
        release(lock, lockPath);
    }

    private static void release(@Nullable FileChannel lock, Path lockPath) throws IOException {
        try {
            if (lock != null) {
                lock.close();
            }
        } finally {
            HELD.remove(lockPath);
        }
    }
}
