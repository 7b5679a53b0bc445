package io.flintlog.rotation;

import io.flintlog.rotation.NamePart.Index;
import io.flintlog.rotation.NamePart.Text;
import java.io.File;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The {@code archive} key: makes the names of plain archives, and reads them back. A name is relative to the folder. */
final class NamePattern {
    /** What a name says. {@code dates} has the text of each {@code %d}. */
    record Match(long index, List<String> dates) {}

    private final Path folder;
    private final List<NamePart> parts;
    private final List<NameDate> dates = new ArrayList<>();
    private final Pattern regex;

    NamePattern(Path folder, List<NamePart> parts) {
        this.folder = folder;
        this.parts = List.copyOf(parts);
        StringBuilder whole = new StringBuilder();
        for (NamePart part : parts) {
            whole.append(part.regex());
            if (part instanceof NameDate date) {
                dates.add(date);
            }
        }
        this.regex = Pattern.compile(whole.toString());
    }

    /** The deepest folder that holds all archives. */
    Path folder() {
        return folder;
    }

    boolean hasDate() {
        return !dates.isEmpty();
    }

    boolean hasIndex() {
        return !parts.contains(Index.IMPLIED);
    }

    String nameOf(Instant time, long index) {
        StringBuilder name = new StringBuilder();
        for (NamePart part : parts) {
            name.append(part.format(time, index));
        }
        return name.toString();
    }

    Path pathOf(Instant time, long index) {
        return folder.resolve(nameOf(time, index));
    }

    /** The value for {@link Archive#dates}. */
    String datesOf(Instant time) {
        List<String> texts = new ArrayList<>();
        for (NameDate date : dates) {
            texts.add(date.format(time));
        }
        return String.join("/", texts);
    }

    /** When a file that was started at this time is to be rolled. */
    Instant nextChange(Instant time) {
        Instant first = Instant.MAX;
        for (NameDate date : dates) {
            Instant change = date.rolls() ? date.nextChange(time) : Instant.MAX;
            first = change.isBefore(first) ? change : first;
        }
        return first;
    }

    /** The shortest periods of the dates that roll, or else of those that do not; null with no date. */
    @Nullable
    Periods periods(boolean rolling) {
        Periods shortest = null;
        for (NameDate date : dates) {
            if (date.rolls() == rolling && (shortest == null || date.periods().areShorterThan(shortest))) {
                shortest = date.periods();
            }
        }
        return shortest;
    }

    /** Null if this pattern gives no such name. */
    @Nullable
    Match match(String name) {
        Matcher matcher = regex.matcher(name);
        if (!matcher.matches()) {
            return null;
        }
        long index = -1;
        List<String> texts = new ArrayList<>();
        int group = 0;
        for (NamePart part : parts) {
            if (part instanceof Index number) {
                String text = matcher.group(++group);
                index = index < 0 ? number.parse(text) : index;
                if (!number.format(Instant.EPOCH, index).equals(text)) {
                    return null;
                }
            } else if (part instanceof NameDate date) {
                String text = matcher.group(++group);
                if (date.parse(text) == null) {
                    return null;
                }
                texts.add(text);
            }
        }
        return new Match(index, texts);
    }

    boolean matches(Path path) {
        Path base = folder.normalize();
        Path whole = path.normalize();
        return whole.startsWith(base)
                && match(base.relativize(whole).toString().replace(File.separatorChar, '/')) != null;
    }

    /** Whether a name can start like this. */
    boolean mayStartWith(String start) {
        Matcher matcher = regex.matcher(start);
        return matcher.matches() || matcher.hitEnd();
    }

    /** The start of the period in an archive's name, or else its last write; null for a day that no calendar has. */
    @Nullable
    Instant timeOf(Match match, Instant lastWritten) {
        try {
            return dates.isEmpty() ? lastWritten : NameTime.of(dates, match.dates(), lastWritten);
        } catch (DateTimeException noSuchDay) {
            return null;
        }
    }

    /** A file name that stands for all of this pattern's, such as {@code app.%d.%i.log}. */
    String outline() {
        StringBuilder outline = new StringBuilder();
        for (NamePart part : parts) {
            if (part instanceof Text fixed) {
                outline.append(fixed.text().replace('/', '_'));
            } else if (!part.equals(Index.IMPLIED)) {
                outline.append(part instanceof Index ? "%i" : "%d");
            }
        }
        return outline.toString();
    }

    /** The pattern with a tag such as {@code -2} after the first word of the file's name, or before it if none. */
    NamePattern tagged(String tag) {
        List<NamePart> tagged = new ArrayList<>(parts);
        int first = 0;
        for (int i = 0; i < parts.size(); i++) {
            if (parts.get(i) instanceof Text fixed && fixed.text().contains("/")) {
                first = i;
            }
        }
        String text = parts.get(first) instanceof Text fixed ? fixed.text() : "";
        int start = text.lastIndexOf('/') + 1;
        int dot = text.indexOf('.', start);
        int end = dot < 0 ? text.length() : dot;
        while (end > start && !Character.isLetterOrDigit(text.charAt(end - 1))) {
            end--;
        }
        if (!text.isEmpty()) {
            tagged.remove(first);
        }
        String inserted = end > start ? tag : tag.substring(1) + "-";
        tagged.add(first, new Text(text.substring(0, end) + inserted + text.substring(end)));
        return new NamePattern(folder, tagged);
    }
}
