package io.flintlog.testsupport;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.opensearch.common.settings.Settings;
import org.opensearch.env.Environment;
import org.opensearch.http.HttpServerTransport;
import org.opensearch.node.Node;
import org.opensearch.node.NodeValidationException;
import org.opensearch.transport.Netty4Plugin;

/** A real OpenSearch node in this JVM, on a free loopback port. */
public final class SearchNode implements AutoCloseable {
    private static final class HttpNode extends Node {
        HttpNode(Environment environment) {
            super(environment, List.of(Netty4Plugin.class), true);
        }
    }

    private final Node node;
    private final String url;
    private final HttpClient client = HttpClient.newHttpClient();

    public SearchNode(Path home) throws NodeValidationException {
        System.setProperty("opensearch.set.netty.runtime.available.processors", "false");
        Settings settings = Settings.builder()
                .put("path.home", home.toString())
                .put("node.name", "test")
                .put("discovery.type", "single-node")
                .put("network.host", "127.0.0.1")
                .put("http.port", 0)
                .put("transport.port", 0)
                .put("http.type", "netty4")
                .put("transport.type", "netty4")
                .put("cluster.routing.allocation.disk.threshold_enabled", false)
                .put("indices.breaker.total.use_real_memory", false)
                .build();
        node = new HttpNode(new Environment(settings, null)).start();
        url = "http://127.0.0.1:"
                + node.injector()
                        .getInstance(HttpServerTransport.class)
                        .boundAddress()
                        .publishAddress()
                        .getPort();
    }

    public String url() {
        return url;
    }

    /** The reply to a request that must succeed. */
    public JsonNode send(String method, String path, String json) throws IOException, InterruptedException {
        HttpResponse<String> response = client.send(
                HttpRequest.newBuilder(URI.create(url + path))
                        .header("Content-Type", "application/json")
                        .method(method, HttpRequest.BodyPublishers.ofString(json))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        if (response.statusCode() >= 300) {
            throw new AssertionError(method + " " + path + ": " + response.statusCode() + " " + response.body());
        }
        return StrictJson.parse(response.body());
    }

    @Override
    public void close() throws IOException {
        node.close();
    }
}
