package io.flintlog.rotation;

import static java.util.Objects.requireNonNull;

import io.flintlog.spi.Batch;
import io.flintlog.spi.SinkContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** The state of a file that is rolled: who owns its path, when it was started, and the next archive's number. */
final class Rotation {
    /** A clock that steps back further than this was wrong before, and is believed now. */
    private static final Duration LONGEST_STEP_BACK = Duration.ofDays(1);

    private final RollPolicy policy;
    private final Clock clock;
    private final PathClaim claim;
    private final ArchiveNames names;
    private final Archiver archiver;
    private @Nullable Instant started;
    private Instant deadline = Instant.MAX;
    private long lastNumber = -1;

    Rotation(Path path, RollPolicy policy, Retention retention, Clock clock, SinkContext context) throws IOException {
        this.policy = policy;
        this.clock = clock;
        this.claim = PathClaim.firstFree(path, context);
        try {
            this.names = new ArchiveNames(claim.livePath());
            this.archiver = new Archiver(names, retention, clock, context);
            if (!claim.livePath().equals(claim.wantedPath())) {
                context.report("another process or sink is rotating " + path + "; writing to " + claim.livePath()
                        + " instead");
            }
        } catch (Throwable failure) {
            // A claim that stayed would send the next attempt to app-2.log.
            claim.release();
            throw failure;
        }
    }

    /**
     * The file whose setup a missing live file gets at the start: the newest archive, since a crash may have come in the
     * middle of a roll; or else, for {@code app-2.log}, the {@code app.log} that it stands in for.
     */
    Path modelForNewFile() {
        Path model = claim.wantedPath();
        try {
            for (Archive archive : names.list()) {
                model = archive.isUnfinished() ? model : archive.path();
            }
        } catch (IOException unlisted) {
            // The archiver and the roll report that.
        }
        return model;
    }

    Path livePath() {
        return claim.livePath();
    }

    Archiver archiver() {
        return archiver;
    }

    void opened(LiveFile file) {
        if (file.size() == 0) {
            startNow();
        } else if (started == null) {
            Instant noted = claim.started(file.lastWritten());
            start(noted.isBefore(file.lastWritten()) ? noted : file.lastWritten());
        }
    }

    /** After a small step back of the clock, a period that has been rolled must not be rolled again. */
    private void startNow() {
        Instant now = clock.instant();
        Instant earlier = started;
        start(earlier != null && earlier.isAfter(now) && !isFarAhead(earlier, now) ? earlier : now);
    }

    private static boolean isFarAhead(Instant time, Instant now) {
        return time.isAfter(now.plus(LONGEST_STEP_BACK));
    }

    private void start(Instant time) {
        started = time;
        deadline = policy.deadline(time);
        claim.noteStart(time);
    }

    /** Whether the file's time is up. A period with no events leaves no archive. */
    boolean isOverdue(LiveFile file) {
        Instant now = clock.instant();
        boolean overdue = !now.isBefore(deadline);
        if ((overdue && file.size() == 0) || isFarAhead(requireNonNull(started), now)) {
            start(now);
            return false;
        }
        return overdue;
    }

    /** Zero if the file must be rolled first. */
    int recordsThatFit(LiveFile file, Batch batch) {
        return isOverdue(file) ? 0 : policy.recordsThatFit(file, batch);
    }

    /** Renames the live file, which must be closed. Nothing is ever overwritten. */
    void archiveLiveFile() throws IOException {
        if (lastNumber < 0) {
            lastNumber = names.list().stream().mapToLong(Archive::number).max().orElse(0);
        }
        ZonedDateTime stamp = requireNonNull(started).atZone(policy.zone());
        long number = lastNumber;
        Path archive;
        do {
            archive = names.pathFor(stamp, ++number);
        } while (Files.exists(archive, LinkOption.NOFOLLOW_LINKS)
                || Files.exists(Archive.withSuffix(archive, Archive.COMPRESSED)));
        try {
            Files.move(livePath(), archive);
        } catch (IOException e) {
            throw Failures.of("rename", livePath(), e);
        }
        lastNumber = number;
        archiver.request();
    }

    void close() throws IOException {
        try {
            archiver.finish();
        } finally {
            claim.release();
        }
    }
}
