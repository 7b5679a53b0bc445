package io.flintlog.network;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.util.JsonFormat;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import io.flintlog.testsupport.StrictJson;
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

/** A small HTTP server on loopback. Unless its script answers, it takes a request for an OTLP export and accepts it. */
final class HttpReceiver implements AutoCloseable {
    /** A request, with its body unpacked. */
    static final class Request {
        final HttpExchange exchange;
        final byte[] body;
        final long arrivedAt = System.nanoTime();

        Request(HttpExchange exchange) throws IOException {
            this.exchange = exchange;
            InputStream in = exchange.getRequestBody();
            body = ("gzip".equals(header("Content-Encoding")) ? new GZIPInputStream(in) : in).readAllBytes();
        }

        String header(String name) {
            return exchange.getRequestHeaders().getFirst(name);
        }

        ExportLogsServiceRequest export() throws IOException {
            if (header("Content-Type").equals("application/x-protobuf")) {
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
        boolean answer(int status, byte[] reply, String... header) throws IOException {
            if (header.length > 0) {
                exchange.getResponseHeaders().add(header[0], header[1]);
            }
            exchange.sendResponseHeaders(status, reply.length == 0 ? -1 : reply.length);
            exchange.getResponseBody().write(reply);
            return true;
        }
    }

    interface Script {
        /** True if it has dealt with the request. */
        boolean handle(Request request) throws Exception;
    }

    final Exports exports = new Exports();
    final List<Request> requests = new CopyOnWriteArrayList<>();
    volatile Script script = request -> false;

    private final int port = Sending.freePort();
    private final SSLContext tls;
    private HttpServer server;
    private ExecutorService threads;

    HttpReceiver() {
        this(null);
    }

    /** With TLS, it demands a client certificate. */
    HttpReceiver(SSLContext tls) {
        this.tls = tls;
    }

    int port() {
        return port;
    }

    String url() {
        return (tls == null ? "http" : "https") + "://127.0.0.1:" + port;
    }

    HttpReceiver start() throws IOException {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
        server = tls == null ? HttpServer.create(address, 0) : secure(HttpsServer.create(address, 0));
        threads = Executors.newCachedThreadPool();
        server.setExecutor(threads);
        server.createContext("/", this::serve);
        server.start();
        return this;
    }

    private HttpsServer secure(HttpsServer https) {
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
    static boolean hang(Request request) throws InterruptedException {
        new CountDownLatch(1).await();
        return true;
    }

    @Override
    public void close() {
        if (server != null) {
            server.stop(0);
            threads.shutdownNow();
            server = null;
        }
    }
}
