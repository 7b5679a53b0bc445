package io.flintlog.internal.redact;

import static io.flintlog.internal.redact.Ascii.hasWord;
import static io.flintlog.internal.redact.Ascii.isAlphanumeric;
import static io.flintlog.internal.redact.Ascii.isDigit;
import static io.flintlog.internal.redact.Ascii.skip;

import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds passwords in URLs and connection strings. */
final class UrlSecrets {
    /** A name that ends in one of these is secret wherever it stands. */
    private static final List<String> PASSWORD_ENDINGS = List.of("password", "passwd", "passphrase");

    /** These are too common outside a URL. */
    private static final List<String> PARAMETER_ENDINGS =
            List.of("pwd", "secret", "token", "signature", "apikey", "api_key", "api-key", "accountkey", "accesskey");

    private static final List<String> PARAMETER_NAMES = List.of("pass", "sig");

    private UrlSecrets() {}

    /** The password of {@code user:password@host}, with or without a scheme before it. */
    static @Nullable BitSet userInfo(CharSequence text, @Nullable BitSet found) {
        BitSet marks = found;
        int next;
        for (int i = 0; i < text.length(); i = next) {
            next = i + 1;
            if (text.charAt(i) != ':') {
                continue;
            }
            boolean isUrl = hasWord(text, i, "://");
            // Oracle's JDBC URL has user/password@host here.
            boolean isOracle = hasWord(text, i - 4, "thin:");
            int colon = isUrl ? skip(text, i + 3, c -> !endsWord(c) && ":/?#[".indexOf(c) < 0) : i;
            if (colon == text.length() || text.charAt(colon) != ':') {
                next = colon;
                continue;
            }
            next = loginEnd(text, colon + 1, isUrl || isOracle);
            int at = next - 1;
            while (at > colon && text.charAt(at) != '@') {
                at--;
            }
            if (at > colon + 1 && (isUrl || isOracle || (at + 1 < next && isLogin(text, colon, at)))) {
                marks = Finder.including(marks, colon + 1, at);
            }
        }
        return marks;
    }

    /** Where {@code password@host} ends. In a URL, a password may have a slash in it, unless it looks like a port. */
    private static int loginEnd(CharSequence text, int start, boolean isUrl) {
        boolean allDigits = true;
        boolean hasAt = false;
        for (int i = start; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean startsPath = "/?#".indexOf(c) >= 0;
            boolean ends = isUrl
                    ? (startsPath && (allDigits || hasAt)) || (c == ',' && allDigits)
                    : startsPath || ",;()".indexOf(c) >= 0 || (c == ':' && hasWord(text, i - 4, "thin:"));
            if (ends || endsWord(c) || (c == ':' && hasWord(text, i, "://"))) {
                return i;
            }
            allDigits &= isDigit(c);
            hasAt |= c == '@';
        }
        return text.length();
    }

    /** With no scheme, the same shape is also a mail address, an image's digest, or {@code Object.toString()}. */
    private static boolean isLogin(CharSequence text, int colon, int at) {
        int hexEnd = skip(text, at + 1, HexFormat::isHexDigit);
        boolean isHashCode = hexEnd - at > 6 && (hexEnd == text.length() || !isAlphanumeric(text.charAt(hexEnd)));
        return colon > 0
                && isAlphanumeric(text.charAt(colon - 1))
                && !isHashCode
                && !hasWord(text, colon - 6, "mailto")
                && !hasWord(text, at + 1, "sha256:");
    }

    /** The value of {@code password=...} and its like. */
    static @Nullable BitSet parameter(CharSequence text, @Nullable BitSet found) {
        BitSet marks = found;
        int next;
        for (int i = 1; i + 1 < text.length(); i = next) {
            next = i + 1;
            if (text.charAt(i) != '=') {
                continue;
            }
            int nameStart = i;
            while (nameStart > 0 && isInName(text.charAt(nameStart - 1))) {
                nameStart--;
            }
            char before = nameStart == 0 ? ' ' : text.charAt(nameStart - 1);
            // In a message's template, {} stands for the value.
            if (isSecretName(text, nameStart, i, "?&;#".indexOf(before) >= 0) && !hasWord(text, i + 1, "{}")) {
                next = valueEnd(text, i + 1, before == '?' || before == '&');
                marks = next > i + 1 ? Finder.including(marks, i + 1, next) : marks;
            }
        }
        return marks;
    }

    private static boolean isSecretName(CharSequence text, int start, int end, boolean isParameter) {
        if (endsInOneOf(text, end, PASSWORD_ENDINGS)) {
            return true;
        }
        return isParameter
                && (endsInOneOf(text, end, PARAMETER_ENDINGS)
                        || PARAMETER_NAMES.stream()
                                .anyMatch(name -> name.length() == end - start && hasWord(text, start, name)));
    }

    private static boolean endsInOneOf(CharSequence text, int end, List<String> words) {
        for (String word : words) {
            if (hasWord(text, end - word.length(), word)) {
                return true;
            }
        }
        return false;
    }

    private static int valueEnd(CharSequence text, int start, boolean isInQuery) {
        char first = text.charAt(start);
        if (first == '"' || first == '\'' || first == '{') {
            char closing = first == '{' ? '}' : first;
            int end = skip(text, start + 1, c -> c != closing && c != '\n');
            return end < text.length() && text.charAt(end) == closing ? end + 1 : end;
        }
        return skip(text, start, c -> !endsWord(c) && c != '&' && (isInQuery || c != ';'));
    }

    private static boolean isInName(char c) {
        return isAlphanumeric(c) || c == '_' || c == '-' || c == '.';
    }

    private static boolean endsWord(int c) {
        return c <= ' ' || c == '"' || c == '<' || c == '>';
    }
}
