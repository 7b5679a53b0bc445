package io.flintlog.rotation;

import static java.util.Objects.requireNonNull;

import io.flintlog.spi.SinkContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A live file with a fixed path, whose archives are named by a pattern. Only the archiver's thread numbers and
 * renumbers them, so no file is renamed while it is being compressed.
 */
final class RenamedArchives implements Archives {
    private final Path live;
    private final Naming naming;
    private final NamePattern pattern;
    private final long windowSize;
    private final ArchiveFolder folder;
    private final RolledFiles rolled;

    RenamedArchives(Path live, Naming naming, Retention retention, SinkContext context) {
        this.live = live;
        this.naming = naming;
        this.pattern = naming.pattern();
        this.windowSize = Math.max(1, retention.maxFiles());
        this.folder = new ArchiveFolder(naming, retention.compression(), context);
        this.rolled = new RolledFiles(live, pattern, context);
    }

    @Override
    public Path livePath() {
        return live;
    }

    @Override
    public List<Archive> list() throws IOException {
        List<Archive> archives = folder.list();
        // An index beyond the window is somebody's own, such as the date of a backup.
        archives.removeIf(archive ->
                isLive(archive.path()) || (naming.shifts() && archive.number() - naming.first() >= windowSize));
        return archives;
    }

    /** A path with the day of the start in it may match the pattern. */
    private boolean isLive(Path path) {
        try {
            return path.getFileName().equals(live.getFileName())
                    && Files.isSameFile(requireNonNull(path.getParent()), requireNonNull(live.getParent()));
        } catch (IOException noSuchFolder) {
            return false;
        }
    }

    @Override
    public @Nullable Path newest() throws IOException {
        List<Archive> waiting = rolled.waiting();
        return Archives.newestOf(waiting.isEmpty() ? list() : waiting);
    }

    @Override
    public void roll(Instant started, Instant next) throws IOException {
        rolled.add(started);
    }

    @Override
    public void delete(Path archive) throws IOException {
        folder.delete(archive, null);
    }

    @Override
    public boolean finishRolls(List<Archive> found) throws IOException {
        List<Archive> archives = new ArrayList<>(found);
        boolean changed = false;
        for (Archive file : rolled.arrived()) {
            name(file, archives);
            changed = true;
        }
        for (Archive file : rolled.waiting()) {
            name(rolled.bring(file), archives);
            changed = true;
        }
        return changed;
    }

    /** Gives the file its name from the pattern, and keeps the list up to date for the next one. */
    private void name(Archive file, List<Archive> archives) throws IOException {
        Instant time = file.time();
        String dates = pattern.datesOf(time);
        List<Archive> period = folder.ofPeriod(time, archives);
        period.sort(Comparator.comparingLong(Archive::number));
        long index;
        if (!naming.shifts()) {
            index = folder.indexAfter(period);
            while (Archive.isTaken(pattern.pathOf(time, index)) || isLive(pattern.pathOf(time, index))) {
                index++;
            }
        } else if (naming.order() == Naming.Order.WINDOW) {
            index = freeLowest(period, time);
        } else {
            index = freeHighest(period, time);
        }
        Path target = pattern.pathOf(time, index);
        folder.move(file.path(), target);
        period.add(file.movedTo(target, index, file.bytes()).inPeriod(dates, time));
        archives.removeIf(archive -> archive.dates().equals(dates));
        archives.addAll(period);
    }

    /**
     * Moves archives up by one, as far as the first gap. A crash on the way leaves such a gap, so the next attempt
     * goes on from there and pushes no second archive out.
     */
    private long freeLowest(List<Archive> window, Instant time) throws IOException {
        while (window.size() >= windowSize) {
            evict(window.remove(window.size() - 1));
        }
        int inTheWay = 0;
        for (long last = naming.first() - 1;
                inTheWay < window.size() && window.get(inTheWay).number() <= last + 1;
                inTheWay++) {
            last = window.get(inTheWay).number();
        }
        for (int i = inTheWay - 1; i >= 0; i--) {
            window.set(i, renumber(window.get(i), time, window.get(i).number() + 1));
        }
        return naming.first();
    }

    /** Once the highest index of the window is taken, moves the archives down to its start. */
    private long freeHighest(List<Archive> window, Instant time) throws IOException {
        while (window.size() >= windowSize) {
            evict(window.remove(0));
        }
        long next = folder.indexAfter(window);
        if (next - naming.first() < windowSize) {
            return next;
        }
        long index = naming.first() - 1;
        long previous = -1;
        for (int i = 0; i < window.size(); i++) {
            Archive archive = window.get(i);
            // A plain and a compressed file may share a number.
            index += archive.number() == previous ? 0 : 1;
            previous = archive.number();
            window.set(i, archive.number() == index ? archive : renumber(archive, time, index));
        }
        return index + 1;
    }

    private void evict(Archive archive) throws IOException {
        try {
            delete(archive.path());
        } catch (IOException e) {
            throw Failures.of("delete", archive.path(), e);
        }
    }

    private Archive renumber(Archive archive, Instant time, long index) throws IOException {
        Path target = Archive.withSuffix(
                pattern.pathOf(time, index), archive.compression().suffix());
        folder.move(archive.path(), target);
        return archive.movedTo(target, index, archive.bytes());
    }
}
