package io.flintlog.benchmarks.trial;

import io.flintlog.EventBuilder;
import io.flintlog.Log;
import io.flintlog.Logger;
import java.nio.file.Path;
import java.util.Map;

/** Flintlog with the fields of an access log in place of an order's. The new string is the query. */
final class RequestDriver extends FlintlogDriver {
    private final Logger http = Log.logger("http");

    /** Each format is given the fields that it writes, and clf has no place for headers. */
    private final boolean withHeaders;

    RequestDriver(Path file, Map<String, String> settings) {
        super(file, settings);
        withHeaders = !"clf".equals(settings.get("format"));
    }

    @Override
    public void info(long id, double amount, String customer) {
        EventBuilder request = http.info("Request served")
                .with("client.address", "192.0.2.7")
                .with("http.request.method", "GET")
                .with("url.path", "/orders")
                .with("url.query", customer)
                .with("network.protocol.version", "1.1")
                .with("http.response.status_code", 200)
                .with("http.response.body.size", 1000 + id % 1000);
        if (withHeaders) {
            request = request.with("http.request.header.referer", "https://shop.example/cart")
                    .with(
                            "user_agent.original",
                            "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0");
        }
        request.fire();
    }
}
