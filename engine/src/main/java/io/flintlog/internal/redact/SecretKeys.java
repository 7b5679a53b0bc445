package io.flintlog.internal.redact;

import io.flintlog.internal.event.Limits;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * The names of {@code redact.keys}. Immutable.
 *
 * <p>A value's path is the keys that lead to it, each split at its dots. A name matches if one or more parts in a row
 * spell it. So {@code db.pass} matches the key {@code app.db.pass}, and the key {@code pass} in the map {@code db}.
 */
final class SecretKeys {
    /**
     * What one key amounts to.
     *
     * @param unfinished the rest of each name that the path has begun to spell, for keys further in to finish
     */
    record Match(boolean isSecret, List<String> unfinished) {}

    private static final Match SECRET = new Match(true, List.of());

    private final Set<String> names = new TreeSet<>();

    SecretKeys(String list) {
        for (String name : list.replace(';', ',').split(",", -1)) {
            names.add(fold(name));
        }
        names.remove("");
    }

    /** Makes {@code API-Key}, {@code api_key} and {@code apiKey} the same. */
    private static String fold(String key) {
        StringBuilder folded = new StringBuilder(key.length());
        for (int i = 0; i < key.length(); i++) {
            if (Character.isLetterOrDigit(key.charAt(i))) {
                folded.append(Character.toLowerCase(Character.toUpperCase(key.charAt(i))));
            }
        }
        return folded.toString();
    }

    /** Matches a key, given what the keys around it have left unfinished. */
    Match match(String key, List<String> unfinished) {
        // The part of an overlong key that was cut off may have been a name.
        if (Limits.isCutName(key) && !names.isEmpty()) {
            return SECRET;
        }
        List<String> open = unfinished;
        for (String raw : key.split("\\.", -1)) {
            String part = fold(raw);
            if (!part.isEmpty()) {
                List<String> next = new ArrayList<>();
                if (advance(open, part, next) || advance(names, part, next)) {
                    return SECRET;
                }
                open = next;
            }
        }
        return new Match(false, open);
    }

    /** Whether the part finishes one of the words. The rests of those that it only begins are added to the list. */
    private static boolean advance(Iterable<String> words, String part, List<String> rests) {
        for (String word : words) {
            if (word.equals(part)) {
                return true;
            }
            if (word.startsWith(part)) {
                rests.add(word.substring(part.length()));
            }
        }
        return false;
    }
}
