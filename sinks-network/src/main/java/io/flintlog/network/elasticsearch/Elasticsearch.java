package io.flintlog.network.elasticsearch;

import io.flintlog.network.connection.Endpoint;
import io.flintlog.network.connection.HttpConnection;
import io.flintlog.network.connection.Options;
import io.flintlog.network.delivery.Destination;
import io.flintlog.spi.SinkContext;

/** Reads the settings of an Elasticsearch sink. */
public final class Elasticsearch {
    /** Elasticsearch has a template that makes a data stream of any name like this one. */
    private static final String DEFAULT_INDEX = "logs-flintlog-default";

    private Elasticsearch() {}

    public static Destination destination(Options options, SinkContext context) {
        if (!options.text("url", "").contains("://")) {
            throw options.invalid("url", "expected a URL such as https://host:9200");
        }
        Endpoint url = Endpoint.ofHttp(options, "", "https");
        String path = url.path().replaceAll("(/_bulk)?/*$", "");
        String index = options.text("index");
        if (index != null && !index.matches("[a-z0-9.][a-z0-9._+-]*")) {
            throw options.invalid("index", "expected lower-case letters, digits and . _ + -");
        }
        // With an index, the URL's path is a proxy's prefix; without one, its last part is the index.
        String target = index != null ? path + "/" + index : path.isEmpty() ? "/" + DEFAULT_INDEX : path;
        Endpoint root = new Endpoint(
                url.scheme(),
                url.host(),
                url.port(),
                target.substring(0, target.lastIndexOf('/') + 1),
                url.query(),
                url.userInfo());
        // The full reply to a batch would be about as large as the batch.
        String query = (url.query().isEmpty() ? "?" : url.query() + "&")
                + "filter_path=errors,error,items.*.status,items.*.error";
        Endpoint bulk = new Endpoint(url.scheme(), url.host(), url.port(), target + "/_bulk", query, url.userInfo());
        return new Destination(
                new BulkFormat(context.format("ecs")),
                "bulk",
                new BulkTransport(root, bulk, new HttpConnection(url, options)));
    }
}
