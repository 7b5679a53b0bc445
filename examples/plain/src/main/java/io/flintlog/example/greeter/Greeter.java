package io.flintlog.example.greeter;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.flintlog.Log;
import io.flintlog.Logger;
import io.flintlog.Scope;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.UUID;

/** Greets whoever is named in the path. The one argument is the port. */
public final class Greeter {
    private static final Logger LOG = Log.logger("greeter");

    private Greeter() {}

    public static void main(String[] args) throws IOException {
        Log.banner();
        int port = args.length > 0 ? Integer.parseInt(args[0]) : 8080;
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/", Greeter::greet);
        server.start();
        LOG.info("Listening").with("port", port).fire();
    }

    private static void greet(HttpExchange exchange) throws IOException {
        try (exchange;
                Scope trace = Log.traceparent(exchange.getRequestHeaders().getFirst("traceparent"));
                Scope request = Log.context("request_id", UUID.randomUUID())) {
            String name = exchange.getRequestURI().getPath().substring(1);
            if (name.isEmpty()) {
                LOG.warn("Nobody to greet").atMostEvery(Duration.ofSeconds(10)).fire();
            }
            LOG.info("Greeting {}", name).with("letters", name.length()).fire();
            byte[] body = ("Hello, " + name + "\n").getBytes(UTF_8);
            exchange.getResponseHeaders().add("Content-Type", "text/plain; charset=utf-8");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
