package io.flintlog.rotation;

import static java.util.Objects.requireNonNull;

import io.flintlog.spi.Batch;
import io.flintlog.spi.SinkContext;
import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The state of a file that is rolled: who owns its path, when it was started, and when its time is up. */
final class Rotation {
    /** A clock that steps back further than this was wrong before, and is believed now. */
    private static final Duration LONGEST_STEP_BACK = Duration.ofDays(1);

    /** A write that began in time may end after the file's period. */
    private static final Duration LONGEST_WRITE = Duration.ofMinutes(1);

    private final RollPolicy policy;
    private final boolean isFirstStart;
    private final Clock clock;
    private final SinkContext context;
    private final @Nullable Naming naming;
    private final PathClaim claim;
    private final Archives archives;
    private final Archiver archiver;

    /** With {@code archive.live}, the time in the first file's name; else null. */
    private final @Nullable Instant firstNamed;

    private @Nullable Instant started;
    private Instant deadline = Instant.MAX;

    /** With {@code archive.live}, the path only gives the lock its name. */
    Rotation(
            Path path,
            @Nullable Naming naming,
            RollPolicy policy,
            Retention retention,
            boolean isFirstStart,
            Clock clock,
            SinkContext context)
            throws IOException {
        this.isFirstStart = isFirstStart;
        this.policy = policy;
        this.clock = clock;
        this.context = context;
        this.naming = naming;
        this.firstNamed = naming != null && naming.namesLiveFile() ? clock.instant() : null;
        this.claim = PathClaim.firstFree(path, naming, context);
        try {
            if (naming == null) {
                archives = new StampedArchives(claim.livePath(), policy.zone(), retention.compression());
            } else if (firstNamed == null) {
                archives = new RenamedArchives(claim.livePath(), naming.tagged(claim.tag()), retention, context);
            } else {
                archives = new DirectArchives(naming.tagged(claim.tag()), retention.compression(), firstNamed, context);
            }
            this.archiver = new Archiver(archives, naming != null || retention.isOn(), retention, clock, context);
            if (!claim.tag().isEmpty()) {
                context.report(
                        "another process or sink is rotating " + path + "; writing to " + livePath() + " instead");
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
        Path model = null;
        try {
            model = archives.newest();
            if (model == null && naming != null && naming.namesLiveFile()) {
                model = Archives.newestOf(new ArchiveFolder(naming, naming.compression(), context).list());
            }
        } catch (IOException unlisted) {
            // The archiver and the roll report that.
        }
        return model != null ? model : firstNamed != null ? livePath() : claim.wantedPath();
    }

    Path livePath() {
        return archives.livePath();
    }

    Archiver archiver() {
        return archiver;
    }

    /** {@code append=false}. The file is emptied in place, so it keeps its setup and its links. */
    void discardEarlierRun() throws IOException {
        // A file that stands in for a locked one may be anybody's.
        boolean isOwn = claim.tag().isEmpty();
        if (isFirstStart && isOwn && !policy.appends() && !rollsAtStart() && Files.isRegularFile(livePath())) {
            new FileOutputStream(livePath().toFile()).close();
        }
    }

    /** With {@code archive.live} the earlier run's file is an archive, which {@code append=false} must not empty. */
    private boolean rollsAtStart() {
        return policy.rollsAtStart() || (firstNamed != null && !policy.appends());
    }

    void opened(LiveFile file) {
        if (started == null && file.size() > 0) {
            Instant noted = claim.started(file.lastWritten());
            Instant time =
                    timeForName(noted.isBefore(file.lastWritten()) ? noted : file.lastWritten(), file.lastWritten());
            boolean isDue = isFirstStart && rollsAtStart();
            start(firstNamed != null && firstNamed.isBefore(time) ? firstNamed : time);
            deadline = isDue ? Instant.MIN : deadline;
        } else if (firstNamed == null && file.size() == 0) {
            start(nextStart());
        } else if (firstNamed != null && started == null) {
            start(firstNamed);
        }
    }

    /**
     * A file that was written long after its period, by another library or while rolls failed, is named for its last
     * write. Under the older date, {@code keep.periods} would delete recent events.
     */
    private Instant timeForName(Instant start, Instant lastWritten) {
        boolean outlived = lastWritten.minus(LONGEST_WRITE).isAfter(policy.nameChange(start));
        return outlived && !lastWritten.isAfter(clock.instant()) ? lastWritten : start;
    }

    /** After a small step back of the clock, a period that has been rolled must not be rolled again. */
    private Instant nextStart() {
        Instant now = clock.instant();
        Instant earlier = started;
        return earlier != null && earlier.isAfter(now) && !isFarAhead(earlier, now) ? earlier : now;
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
            if (firstNamed != null) {
                // The file needs another name, too.
                return true;
            }
            start(now);
            return false;
        }
        return overdue;
    }

    /** Zero if the file must be rolled first. One that has just been rolled takes a record, however short a period is. */
    int recordsThatFit(LiveFile file, Batch batch, boolean justRolled) {
        return !(justRolled && firstNamed != null) && isOverdue(file) ? 0 : policy.recordsThatFit(file, batch);
    }

    /** The live file must be closed. */
    void archiveLiveFile() throws IOException {
        Instant next = nextStart();
        Instant lastWritten = Instant.ofEpochMilli(livePath().toFile().lastModified());
        archives.roll(timeForName(requireNonNull(started), lastWritten), next);
        if (firstNamed != null) {
            start(next);
        } else {
            // If another program is quicker to fill the new file, the roll at the start must not come again.
            deadline = deadline.equals(Instant.MIN) ? policy.deadline(next) : deadline;
        }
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
