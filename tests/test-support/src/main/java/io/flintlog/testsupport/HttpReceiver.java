package io.flintlog.testsupport;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.util.JsonFormat;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.zip.GZIPInputStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/** A small HTTP server on loopback. Unless its script answers, it takes a request for an OTLP export and accepts it. */
public final class HttpReceiver implements AutoCloseable {
    /** A request, with its body unpacked. */
    public static final class Request {
        public final HttpExchange exchange;
        public final byte[] body;
        public final long arrivedAt = System.nanoTime();

        Request(HttpExchange exchange) throws IOException {
            this.exchange = exchange;
            InputStream in = exchange.getRequestBody();
            body = ("gzip".equals(header("Content-Encoding")) ? new GZIPInputStream(in) : in).readAllBytes();
        }

        public @Nullable String header(String name) {
            return exchange.getRequestHeaders().getFirst(name);
        }

        public ExportLogsServiceRequest export() throws IOException {
            if ("application/x-protobuf".equals(header("Content-Type"))) {
                return ExportLogsServiceRequest.parseFrom(body);
            }
            JsonNode json = StrictJson.parse(StrictJson.decode(body));
            for (String id : List.of("traceId", "spanId")) {
                json.findParents(id)
                        .forEach(record -> ((ObjectNode) record)
                                .put(id, HexFormat.of().parseHex(record.get(id).asText())));
            }
            ExportLogsServiceRequest.Builder request = ExportLogsServiceRequest.newBuilder();
            JsonFormat.parser().merge(json.toString(), request);
            return request.build();
        }

        /** Returns true, for a script to return. */
        public boolean answer(int status, byte[] reply, String... header) throws IOException {
            if (header.length > 0) {
                exchange.getResponseHeaders().add(header[0], header[1]);
            }
            exchange.sendResponseHeaders(status, reply.length == 0 ? -1 : reply.length);
            exchange.getResponseBody().write(reply);
            return true;
        }
    }

    public interface Script {
        /** True if it has dealt with the request. */
        boolean handle(Request request) throws Exception;
    }

    public final Exports exports = new Exports();
    public final List<Request> requests = new CopyOnWriteArrayList<>();
    public volatile Script script = request -> false;

    private final int port = Loopback.freePort();
    private final @Nullable SSLContext tls;
    private @Nullable HttpServer server;
    private @Nullable ExecutorService threads;

    public HttpReceiver() {
        this(null);
    }

    /** With TLS, it demands a client certificate. */
    public HttpReceiver(@Nullable SSLContext tls) {
        this.tls = tls;
    }

    public int port() {
        return port;
    }

    public String url() {
        return (tls == null ? "http" : "https") + "://127.0.0.1:" + port;
    }

    public HttpReceiver start() throws IOException {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
        server = tls == null ? HttpServer.create(address, 0) : secure(HttpsServer.create(address, 0), tls);
        threads = Executors.newCachedThreadPool();
        server.setExecutor(threads);
        server.createContext("/", this::serve);
        server.start();
        return this;
    }

    private static HttpsServer secure(HttpsServer https, SSLContext tls) {
        https.setHttpsConfigurator(new HttpsConfigurator(tls) {
            @Override
            public void configure(HttpsParameters parameters) {
                SSLParameters demanding = tls.getDefaultSSLParameters();
                demanding.setNeedClientAuth(true);
                parameters.setSSLParameters(demanding);
            }
        });
        return https;
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Request request = new Request(exchange);
            requests.add(request);
            if (!script.handle(request)) {
                exports.add(request.export());
                request.answer(200, new byte[0]);
            }
        } catch (Exception e) {
            throw new IOException(e);
        }
    }

    /** A script that never answers. */
    public static boolean hang(Request request) throws InterruptedException {
        new CountDownLatch(1).await();
        return true;
    }

    @Override
    public void close() {
        if (server != null) {
            server.stop(0);
            requireNonNull(threads).shutdownNow();
            server = null;
        }
    }
}
