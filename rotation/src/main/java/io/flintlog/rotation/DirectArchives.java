package io.flintlog.rotation;

import io.flintlog.spi.SinkContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** {@code archive.live}: the live file has its archive's name already, and a roll only goes on to the next name. */
final class DirectArchives implements Archives {
    private final NamePattern pattern;
    private final ArchiveFolder folder;
    private String dates;
    private long index;

    /** Set before the file is made, and never to a file that the archiver may be working on. */
    private volatile Path live;

    /** Goes on with the period's last file, unless that has been compressed. */
    DirectArchives(Naming naming, Compression compression, Instant now, SinkContext context) throws IOException {
        pattern = naming.pattern();
        folder = new ArchiveFolder(naming, compression, context);
        dates = pattern.datesOf(now);
        List<Archive> period = folder.ofPeriod(now, folder.list());
        long next = folder.indexAfter(period);
        Path last = pattern.pathOf(now, Math.max(naming.first(), next - 1));
        boolean goesOn = next > naming.first() && Files.isRegularFile(last) && !Archive.hasCompressedTwin(last);
        index = goesOn ? next - 1 : freeIndex(now, next);
        live = pattern.pathOf(now, index);
    }

    private long freeIndex(Instant time, long from) {
        long free = from;
        while (Archive.isTaken(pattern.pathOf(time, free))) {
            free++;
        }
        return free;
    }

    @Override
    public Path livePath() {
        return live;
    }

    /** A file that was live at any time during the listing may have grown since, so it waits for the next sweep. */
    @Override
    public List<Archive> list() throws IOException {
        Path before = live;
        List<Archive> archives = folder.list();
        Path after = live;
        archives.removeIf(
                archive -> archive.path().equals(before) || archive.path().equals(after));
        return archives;
    }

    @Override
    public void roll(Instant started, Instant next) throws IOException {
        Path old = live;
        boolean isEmpty = Files.isRegularFile(old) && old.toFile().length() == 0;
        String nextDates = pattern.datesOf(next);
        if (!nextDates.equals(dates)) {
            index = freeIndex(next, folder.indexAfter(folder.ofPeriod(next, folder.list())));
        } else if (!isEmpty) {
            index = freeIndex(next, index + 1);
        }
        dates = nextDates;
        live = pattern.pathOf(next, index);
    }

    /** A period with no events leaves no archive, also when the service was stopped in it. */
    @Override
    public boolean finishRolls(List<Archive> archives) throws IOException {
        boolean changed = false;
        for (Archive archive : archives) {
            if (archive.compression() == Compression.NONE
                    && archive.path().toFile().length() == 0) {
                try {
                    delete(archive.path());
                } catch (IOException e) {
                    throw Failures.of("delete", archive.path(), e);
                }
                changed = true;
            }
        }
        return changed;
    }

    @Override
    public void delete(Path archive) throws IOException {
        folder.delete(archive, live);
    }
}
