package io.flintlog.mcp.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import java.security.MessageDigest;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** Keeps out other local users, and web pages, which can reach a loopback port by DNS rebinding. */
final class HttpGuard {
    private static final String LOOPBACK = "(127\\.0\\.0\\.1|localhost|\\[::1])";

    private final byte[] token;
    private final Pattern ownOrigin;

    /** Any port: a tunnel may have another one at its far end. */
    private final Pattern ownHost = Pattern.compile(LOOPBACK + "(:\\d+)?", Pattern.CASE_INSENSITIVE);

    HttpGuard(int port, String token) {
        this.token = token.getBytes(UTF_8);
        this.ownOrigin = Pattern.compile("http://" + LOOPBACK + ":" + port, Pattern.CASE_INSENSITIVE);
    }

    /** 403 or 401, or zero if the request may pass. */
    int refusal(Headers headers) {
        List<String> hosts = headers.getOrDefault("Host", List.of());
        if (hosts.size() != 1
                || !ownHost.matcher(hosts.get(0)).matches()
                || !headers.getOrDefault("Origin", List.of()).stream().allMatch(ownOrigin.asMatchPredicate())) {
            return 403;
        }
        String given = Objects.requireNonNullElse(headers.getFirst("Authorization"), "");
        boolean bearer = given.regionMatches(true, 0, "Bearer ", 0, 7);
        return bearer && MessageDigest.isEqual(given.substring(7).strip().getBytes(UTF_8), token) ? 0 : 401;
    }
}
