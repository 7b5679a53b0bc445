package io.flintlog.benchmarks.trial.service;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.net.Socket;

/** One connection to the web service. It is a plain socket, so that the client takes little of the machine. */
final class WebClient implements AutoCloseable {
    private static final int TIMEOUT_MILLIS = 60_000;

    private final Socket socket;
    private final byte[] buffer = new byte[4096];

    @SuppressWarnings("AddressSelection") // a literal, and the one that the service listens on
    WebClient(int port) throws IOException {
        socket = new Socket("127.0.0.1", port);
        socket.setTcpNoDelay(true);
        socket.setSoTimeout(TIMEOUT_MILLIS);
    }

    /** Fails unless the answer is this order. */
    void getOrder(long id) throws IOException {
        String request = "GET /orders/" + id + " HTTP/1.1\r\nHost: localhost\r\nAccept: application/json\r\n\r\n";
        socket.getOutputStream().write(request.getBytes(ISO_8859_1));
        String response = "";
        while (!isWhole(response)) {
            int read = socket.getInputStream().read(buffer);
            if (read < 0) {
                throw new EOFException("the service closed the connection after: " + response);
            }
            response = response.concat(new String(buffer, 0, read, ISO_8859_1));
        }
        if (!response.startsWith("HTTP/1.1 200") || !response.contains("\"id\":" + id + ",")) {
            throw new IOException("the service did not answer with order " + id + ": " + response);
        }
    }

    /** The body is a JSON object, which may come in chunks. */
    private static boolean isWhole(String response) {
        return response.endsWith("\r\n0\r\n\r\n") || (response.endsWith("]}") && response.contains("Content-Length"));
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
