package io.flintlog.testsupport;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.concurrent.TimeUnit;

/** Requests to a service that a test has started on loopback. */
public final class Web {
    public static final String TRACE_ID = "5ca1ab1e0123456789abcdef00c0ffee";
    public static final String SPAN_ID = "00f1e2d3c4b5a697";
    public static final String TRACEPARENT = "00-" + TRACE_ID + "-" + SPAN_ID + "-01";

    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final int port = Loopback.freePort();

    public int port() {
        return port;
    }

    /** Waits until the service takes connections, and fails with its output if it ends first. */
    public void awaitListening(Program service) throws IOException, InterruptedException {
        while (!Loopback.isListening(port)) {
            if (service.process().waitFor(20, TimeUnit.MILLISECONDS)) {
                throw new AssertionError("the service ended:\n" + service.errSoFar() + service.outSoFar());
            }
        }
    }

    /** The request belongs to the trace {@link #TRACE_ID}. */
    public HttpResponse<String> get(String path) throws IOException, InterruptedException {
        return client.send(
                request(path).header("traceparent", TRACEPARENT).build(), HttpResponse.BodyHandlers.ofString());
    }

    /** Returns the status. */
    public int post(String path, String json) throws IOException, InterruptedException {
        HttpRequest request = request(path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json))
                .build();
        return client.send(request, HttpResponse.BodyHandlers.discarding()).statusCode();
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path));
    }
}
