package io.flintlog.internal.redact;

import io.flintlog.internal.config.Spelling;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The patterns that have a name. Each reads a char a bounded number of times, whatever the text. */
enum BuiltInPattern implements Finder {
    BEARER,
    BASIC_AUTH,
    JWT,
    CARD,
    EMAIL,
    URL_PASSWORD,
    URL_PARAMETER;

    @Override
    public @Nullable BitSet mark(CharSequence text, @Nullable BitSet found) {
        return switch (this) {
            case BEARER -> Tokens.bearer(text, found);
            case BASIC_AUTH -> Tokens.basic(text, found);
            case JWT -> Tokens.jwt(text, found);
            case CARD -> CardNumbers.mark(text, found);
            case EMAIL -> EmailAddresses.mark(text, found);
            case URL_PASSWORD -> UrlSecrets.userInfo(text, found);
            case URL_PARAMETER -> UrlSecrets.parameter(text, found);
        };
    }

    String id() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The patterns that the word stands for: one, all or none. */
    static List<BuiltInPattern> named(String word) {
        return switch (word.toLowerCase(Locale.ROOT).replaceAll("[-_ ]|s$", "")) {
            case "all" -> List.of(values());
            case "bearer", "bearertoken" -> List.of(BEARER);
            case "basicauth" -> List.of(BASIC_AUTH);
            case "urlpassword" -> List.of(URL_PASSWORD);
            case "urlparameter" -> List.of(URL_PARAMETER);
            case "jwt" -> List.of(JWT);
            case "card", "cardnumber", "creditcard" -> List.of(CARD);
            case "email", "emailaddres", "emailaddresse" -> List.of(EMAIL);
            default -> List.of();
        };
    }

    /** The pattern whose name the word may be a misspelling of. */
    static @Nullable BuiltInPattern resembling(String word) {
        for (BuiltInPattern pattern : values()) {
            if (word.matches("[-\\p{Alpha}]{3,16}")
                    && Spelling.distance(word.toLowerCase(Locale.ROOT), pattern.id()) <= 2) {
                return pattern;
            }
        }
        return null;
    }
}
