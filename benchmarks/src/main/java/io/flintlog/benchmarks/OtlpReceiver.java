package io.flintlog.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.WireFormat;
import io.flintlog.benchmarks.trial.Order;
import io.opentelemetry.proto.collector.logs.v1.ExportLogsServiceRequest;
import io.opentelemetry.proto.common.v1.AnyValue;
import io.opentelemetry.proto.logs.v1.LogRecord;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import jdk.net.ExtendedSocketOptions;

/** An OTLP/HTTP receiver on loopback that does little but count, so that it takes little of the machine. */
final class OtlpReceiver implements AutoCloseable {
    /** The fields that lead from a request to its records: resource_logs, scope_logs, log_records. */
    private static final int[] PATH_TO_RECORDS = {1, 2, 2};

    private static final long REPLAY_NANOS = 1_000_000_000;

    private static final String LENGTH_HEADER = "content-length:";
    private static final byte[] OK = "HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n".getBytes(US_ASCII);

    /** A plain socket: the JDK's HTTP server took barely more than Flintlog sends. */
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());

    private final AtomicLong records = new AtomicLong();
    private volatile byte[] largest = {};

    OtlpReceiver() throws IOException {
        Thread thread = new Thread(this::acceptConnections, "receiver");
        thread.setDaemon(true);
        thread.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getLocalPort() + "/v1/logs";
    }

    /** Both contenders use one connection at a time. */
    private void acceptConnections() {
        while (!server.isClosed()) {
            try (Socket connection = server.accept()) {
                serve(
                        new DataInputStream(new BufferedInputStream(acknowledgingAtOnce(connection))),
                        connection.getOutputStream());
            } catch (IOException closed) {
                // A request that was lost here fails the count.
            }
        }
    }

    /** The SDK's client leaves Nagle's algorithm on, and a delayed acknowledgement would idle it for 40 ms. */
    private static InputStream acknowledgingAtOnce(Socket connection) throws IOException {
        boolean possible = connection.supportedOptions().contains(ExtendedSocketOptions.TCP_QUICKACK);
        return new FilterInputStream(connection.getInputStream()) {
            @Override
            public int read(byte[] target, int offset, int length) throws IOException {
                if (possible) {
                    connection.setOption(ExtendedSocketOptions.TCP_QUICKACK, true);
                }
                return super.read(target, offset, length);
            }
        };
    }

    private void serve(DataInputStream in, OutputStream out) throws IOException {
        byte[] body = {};
        while (true) {
            int length = readHead(in);
            body = body.length < length ? new byte[length] : body;
            in.readFully(body, 0, length);
            records.addAndGet(count(CodedInputStream.newInstance(body, 0, length), 0));
            if (length > largest.length) {
                largest = Arrays.copyOf(body, length);
            }
            out.write(OK);
        }
    }

    /** Reads up to the empty line, and returns the length of the body. */
    private static int readHead(DataInputStream in) throws IOException {
        StringBuilder head = new StringBuilder();
        while (head.indexOf("\r\n\r\n", Math.max(0, head.length() - 4)) < 0) {
            head.append(Character.toLowerCase((char) in.readUnsignedByte()));
        }
        int start = head.indexOf(LENGTH_HEADER) + LENGTH_HEADER.length();
        return Integer.parseInt(head.substring(start, head.indexOf("\r", start)).strip());
    }

    private static long count(CodedInputStream in, int depth) throws IOException {
        long count = 0;
        for (int tag; (tag = in.readTag()) != 0; ) {
            boolean onPath = WireFormat.getTagFieldNumber(tag) == PATH_TO_RECORDS[depth];
            if (onPath && depth < PATH_TO_RECORDS.length - 1) {
                int outerLimit = in.pushLimit(in.readRawVarint32());
                count += count(in, depth + 1);
                in.popLimit(outerLimit);
            } else {
                in.skipField(tag);
                count += onPath ? 1 : 0;
            }
        }
        return count;
    }

    /** Fails unless it has counted this many records, and all those of the largest request pass the check. */
    void verify(long sent, Predicate<LogRecord> check) throws IOException {
        boolean whole = ExportLogsServiceRequest.parseFrom(largest).getResourceLogsList().stream()
                .flatMap(logs -> logs.getScopeLogsList().stream())
                .flatMap(scope -> scope.getLogRecordsList().stream())
                .allMatch(check);
        if (records.get() != sent || !whole) {
            throw new TrialFailedException(
                    sent + " events were logged; " + records + " arrived, " + (whole ? "" : "not ") + "whole");
        }
    }

    static boolean holdsOrder(LogRecord record) {
        Map<String, AnyValue> attributes = new HashMap<>();
        record.getAttributesList().forEach(attribute -> attributes.put(attribute.getKey(), attribute.getValue()));
        AnyValue none = AnyValue.getDefaultInstance();
        long id = attributes.getOrDefault(Order.ID, none).getIntValue();
        return attributes.size() == 6
                && record.getBody().getStringValue().equals(Order.MESSAGE)
                && attributes.getOrDefault(Order.AMOUNT, none).getDoubleValue() == Order.amount(id)
                && attributes
                        .getOrDefault(Order.CUSTOMER, none)
                        .getStringValue()
                        .equals(Order.customer(id));
    }

    /** The events per second that it takes when the largest request is posted to it again and again. */
    double capacity() throws IOException {
        long before = records.get();
        byte[] head = ("POST /v1/logs HTTP/1.1\r\n" + LENGTH_HEADER + largest.length + "\r\n\r\n").getBytes(US_ASCII);
        long start = System.nanoTime();
        try (Socket connection = new Socket(server.getInetAddress(), server.getLocalPort())) {
            connection.setTcpNoDelay(true);
            while (System.nanoTime() - start < REPLAY_NANOS) {
                connection.getOutputStream().write(head);
                connection.getOutputStream().write(largest);
                new DataInputStream(connection.getInputStream()).readFully(new byte[OK.length]);
            }
        }
        return (records.get() - before) * 1e9 / (System.nanoTime() - start);
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
