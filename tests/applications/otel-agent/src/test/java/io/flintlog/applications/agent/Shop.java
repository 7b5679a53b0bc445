package io.flintlog.applications.agent;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.Executors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

/** A service that knows nothing of OpenTelemetry or Flintlog. It serves one request of its own, and exits at once. */
final class Shop {
    static final String TRACE_ID = "5ca1ab1e0123456789abcdef00c0ffee";
    static final int BURST = 400;

    private static final Logger LOG = LoggerFactory.getLogger("shop");

    private Shop() {}

    public static void main(String[] args) throws IOException {
        LOG.info("Starting");
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setExecutor(Executors.newSingleThreadExecutor(work -> new Thread(work, "worker")));
        server.createContext("/", Shop::serve);
        server.start();
        try (Socket client =
                new Socket(InetAddress.getLoopbackAddress(), server.getAddress().getPort())) {
            String request = "GET / HTTP/1.0\r\ntraceparent: 00-" + TRACE_ID + "-00f1e2d3c4b5a697-01\r\n"
                    + "baggage: plan=gold\r\n\r\n";
            client.getOutputStream().write(request.getBytes(StandardCharsets.US_ASCII));
            client.getInputStream().readAllBytes();
        }
        for (int i = 0; i < BURST; i++) {
            LOG.info("Last {}", i);
        }
        System.exit(0);
    }

    private static void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            MDC.put("user", "ann");
            MDC.put("password", "hunter2");
            LOG.debug("Hidden");
            LOG.atWarn()
                    .addMarker(MarkerFactory.getMarker("AUDIT"))
                    .addKeyValue("items", 2)
                    .addKeyValue("tags", List.of("a", "b"))
                    .log("Order {} placed", 7);
            IOException failure = new IOException("declined");
            failure.setStackTrace(new StackTraceElement[] {new StackTraceElement("Bank", "pay", "Bank.java", 3)});
            LOG.error("Payment failed", failure);
            java.util.logging.Logger.getLogger("shop.jul").warning("By JUL");
            exchange.sendResponseHeaders(204, -1);
        }
    }
}
