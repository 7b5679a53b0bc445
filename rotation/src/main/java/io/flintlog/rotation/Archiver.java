package io.flintlog.rotation;

import io.flintlog.spi.SinkContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Names, compresses and deletes archives, on a thread that lives only while there is work. Every sweep starts from what is in
 * the folder, so it also completes whatever a crash or a failure left undone.
 */
final class Archiver implements Runnable {
    private static final Duration RETRY = Duration.ofSeconds(2);

    private final Archives files;
    private final boolean hasWork;
    private final Retention retention;
    private final Clock clock;
    private final SinkContext context;
    private @Nullable Thread thread;
    private boolean requested;

    /** When an archive expires, or a failed step is to be tried again. */
    private volatile Instant nextSweep = Instant.MIN;

    Archiver(Archives files, boolean hasWork, Retention retention, Clock clock, SinkContext context) {
        this.files = files;
        this.hasWork = hasWork;
        this.retention = retention;
        this.clock = clock;
        this.context = context;
    }

    /** Starts a sweep that is due, and with {@code wait} sees it to its end. */
    void tick(boolean wait) {
        if (!clock.instant().isBefore(nextSweep)) {
            nextSweep = Instant.MAX;
            request();
        }
        if (wait) {
            finish();
        }
    }

    /** Never throws: a JVM with no room for another thread must still write its log. */
    void request() {
        try {
            startSweep();
        } catch (Throwable noThread) {
            survive(noThread);
        }
    }

    private synchronized void startSweep() {
        requested = hasWork;
        if (requested && thread == null) {
            Thread sweeper = new Thread(this, "flintlog-archiver-" + context.name());
            sweeper.setDaemon(true);
            sweeper.start();
            thread = sweeper;
        }
    }

    /** Waits for the work in hand. An interrupt means that the time is up, and leaves the rest to the next start. */
    void finish() {
        Thread sweeper;
        synchronized (this) {
            sweeper = thread;
        }
        try {
            if (sweeper != null) {
                sweeper.join();
            }
        } catch (InterruptedException timeIsUp) {
            sweeper.interrupt();
        }
    }

    private synchronized boolean takeRequest() {
        boolean more = requested && !Thread.currentThread().isInterrupted();
        requested = false;
        if (!more) {
            thread = null;
        }
        return more;
    }

    @Override
    public void run() {
        while (takeRequest()) {
            nextSweep = Instant.MAX;
            try {
                sweep();
            } catch (Throwable failure) {
                survive(failure);
            }
        }
    }

    private void survive(Throwable failure) {
        try {
            failed(failure instanceof IOException ? failure.getMessage() : "cannot tidy the archives: " + failure);
        } catch (Throwable noHeapLeft) {
            // The next tick tries again, and reports the failure if it comes back.
            nextSweep = Instant.MIN;
        }
    }

    private void sweep() throws IOException {
        List<Archive> archives = withoutLeftovers(files.list());
        if (finishRolls(archives)) {
            archives = withoutLeftovers(files.list());
        }
        // A name from a spell with a wrong clock must not push out the archives that come after it.
        Instant farAhead = clock.instant().plus(Duration.ofDays(2));
        archives.sort(Comparator.comparing(
                archive -> archive.dates().isEmpty() || archive.time().isBefore(farAhead)));
        Map<String, Integer> left = new HashMap<>();
        archives.forEach(archive -> left.merge(retention.groupOf(archive), 1, Integer::sum));
        Deque<Archive> kept = new ArrayDeque<>();
        long bytes = 0;
        for (Archive archive : archives) {
            int newer = left.merge(retention.groupOf(archive), -1, Integer::sum);
            if (newer >= retention.maxFiles() || !clock.instant().isBefore(retention.expiry(archive))) {
                delete(archive.path());
            } else {
                kept.add(archive);
            }
        }
        // Newest first, so that nothing is compressed only to be deleted for its size.
        for (Iterator<Archive> newestFirst = kept.descendingIterator(); newestFirst.hasNext(); ) {
            Archive archive = newestFirst.next();
            if (archive.compression() == Compression.NONE && !retention.isTooLarge(bytes)) {
                archive = compress(archive);
            }
            bytes += archive.bytes();
            if (retention.isTooLarge(bytes)) {
                delete(archive.path());
            } else {
                sweepBy(retention.expiry(archive));
            }
        }
    }

    /** After a failure the sweep goes on: deleting old archives may make the room that was missing. */
    private boolean finishRolls(List<Archive> archives) {
        try {
            return files.finishRolls(archives);
        } catch (IOException e) {
            failed(e.getMessage());
            return true;
        }
    }

    /** A compressed file gets its name only when it is complete, so its plain twin and any unfinished one can go. */
    private List<Archive> withoutLeftovers(List<Archive> found) {
        Set<Path> paths = new HashSet<>();
        found.forEach(archive -> paths.add(archive.path()));
        List<Archive> archives = new ArrayList<>();
        for (Archive archive : found) {
            if (archive.isUnfinished() || hasWholeTwin(archive, paths)) {
                delete(archive.path());
            } else {
                archives.add(archive);
            }
        }
        return archives;
    }

    /** The twin may also be the work of an interrupted gzip command, which writes under the final name. */
    private static boolean hasWholeTwin(Archive archive, Set<Path> paths) {
        for (Compression kind : List.of(Compression.GZIP, Compression.ZIP)) {
            Path twin = Archive.withSuffix(archive.path(), kind.suffix());
            if (paths.contains(twin) && new Compressor(kind).compare(twin, archive.path()) == Compressor.Twin.SAME) {
                return true;
            }
        }
        return false;
    }

    /** A twin that is damaged is made anew. One that holds other events stays, and so does the plain file. */
    private Archive compress(Archive plain) {
        Compression kind = retention.compression();
        if (kind == Compression.NONE) {
            return plain;
        }
        Path target = Archive.withSuffix(plain.path(), kind.suffix());
        try {
            if (Files.exists(target, LinkOption.NOFOLLOW_LINKS)
                    && new Compressor(kind).compare(target, plain.path()) != Compressor.Twin.DAMAGED) {
                context.report("cannot compress " + plain.path() + ": " + target + " is in the way");
                return plain;
            }
            new Compressor(kind).copy(plain.path(), target, context::report);
            Archive compressed = plain.movedTo(target, plain.number(), Files.size(target));
            delete(plain.path());
            return compressed;
        } catch (IOException | VirtualMachineError | LinkageError e) {
            // Old archives must still be deleted, or a zlib that cannot load would fill the disk.
            failed(Failures.of("compress", plain.path(), e).getMessage());
            return plain;
        }
    }

    private void delete(Path path) {
        try {
            files.delete(path);
        } catch (IOException e) {
            failed(Failures.of("delete", path, e).getMessage());
        }
    }

    private void failed(@Nullable String problem) {
        if (!Thread.currentThread().isInterrupted()) {
            context.report(String.valueOf(problem));
        }
        sweepBy(clock.instant().plus(RETRY));
    }

    private void sweepBy(Instant time) {
        if (time.isBefore(nextSweep)) {
            nextSweep = time;
        }
    }
}
