package io.flintlog.network.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The key {@code headers}, as OpenTelemetry writes it: {@code name=value,name=value}, percent-encoded. */
public final class Headers {
    /** The HTTP client sets these itself. */
    private static final Set<String> RESTRICTED =
            Set.of("connection", "content-length", "content-type", "content-encoding", "expect", "host", "upgrade");

    private Headers() {}

    /** By lower-case name. Credentials in the URL become basic authentication. No error quotes a value. */
    public static Map<String, String> read(Options options, Endpoint endpoint) {
        Map<String, String> headers = new LinkedHashMap<>();
        String userInfo = endpoint.userInfo();
        if (userInfo != null) {
            String credentials = decoded(userInfo, options, "url");
            options.secrets().add(credentials.substring(credentials.indexOf(':') + 1));
            byte[] pair = (credentials.contains(":") ? credentials : credentials + ":").getBytes(UTF_8);
            headers.put("authorization", "Basic " + Base64.getEncoder().encodeToString(pair));
        }
        String[] pairs = options.text("headers", "").split(",", -1);
        for (int i = 0; i < pairs.length; i++) {
            if (pairs[i].isBlank()) {
                continue;
            }
            int equals = pairs[i].indexOf('=');
            String name = pairs[i].substring(0, Math.max(0, equals)).strip().toLowerCase(Locale.ROOT);
            String value = decoded(pairs[i].substring(equals + 1).strip(), options, "headers");
            if (!name.matches("[a-z0-9_.-]+") || !value.matches("[ -~]*")) {
                throw options.invalid("headers", "header " + (i + 1) + " is not name=value in printable ASCII");
            }
            if (RESTRICTED.contains(name)) {
                throw options.invalid("headers", "the header " + name + " cannot be set");
            }
            headers.put(name, value);
        }
        headers.values().forEach(options.secrets()::add);
        return headers;
    }

    /** A plus stays one: tokens in base64 have them. */
    private static String decoded(String text, Options options, String key) {
        try {
            return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
        } catch (IllegalArgumentException badEscape) {
            throw options.invalid(key, "a % must be followed by two hex digits; write % itself as %25");
        }
    }
}
