package io.flintlog.mcp.protocol;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import io.modelcontextprotocol.modern.server.transport.McpHeaderDecoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** In the newer era, headers repeat parts of the body for proxies, so the two must agree. The SDK checks that only in its servlet. */
final class MirroredHeaders {
    static final int MISMATCH = -32_020;

    private MirroredHeaders() {}

    /** The name of a header that is missing or differs from the request, or null. */
    static @Nullable String firstWrong(Headers headers, JsonNode request) {
        String method = request.path("method").asText();
        JsonNode params = request.path("params");
        Map<String, JsonNode> mirrored = new LinkedHashMap<>();
        mirrored.put("MCP-Protocol-Version", params.path("_meta").path(Messages.META + "protocolVersion"));
        mirrored.put("Mcp-Method", request.path("method"));
        if (Set.of("tools/call", "resources/read", "prompts/get").contains(method)) {
            mirrored.put("Mcp-Name", params.path(method.equals("resources/read") ? "uri" : "name"));
        }
        // What the body lacks is the SDK's to refuse.
        return mirrored.entrySet().stream()
                .filter(part -> part.getValue().isTextual()
                        && !says(
                                headers.getFirst(part.getKey()), part.getValue().asText()))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(null);
    }

    private static boolean says(@Nullable String header, String value) {
        try {
            return header != null && value.equals(McpHeaderDecoder.decodeValue(header));
        } catch (IllegalArgumentException badBase64) {
            return false;
        }
    }
}
