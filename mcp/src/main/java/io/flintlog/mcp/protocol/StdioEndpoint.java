package io.flintlog.mcp.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import io.modelcontextprotocol.common.McpTransportContext;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** One client on a pair of streams, one message per line. */
public final class StdioEndpoint {
    private static final int MAX_REQUESTS = 32;

    private interface Task {
        void run() throws IOException, InterruptedException;
    }

    private final Eras eras;
    private final OutputStream out;
    private final LegacySession session;

    /** By id. A request that is no longer here has been cancelled, and sends nothing more. */
    private final Map<String, Thread> running = new ConcurrentHashMap<>();

    private final Set<Thread> listening = ConcurrentHashMap.newKeySet();

    public StdioEndpoint(Eras eras, OutputStream out) {
        this.eras = eras;
        this.out = out;
        this.session = eras.legacy.newSession();
    }

    /** Returns at the end of the input, once the requests that have an end of their own are answered. */
    public void serve(InputStream input) throws IOException, InterruptedException {
        InputStream in = new BufferedInputStream(input);
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int b = 0; b >= 0; ) {
            b = in.read();
            if (b >= 0 && b != '\n') {
                if (line.size() <= Messages.MAX_BYTES) {
                    line.write(b);
                }
                continue;
            }
            if (line.size() > Messages.MAX_BYTES) {
                send(Messages.error(null, Messages.INVALID_REQUEST, "a message may have at most 1 MB"));
            } else if (!line.toString(UTF_8).isBlank()) {
                dispatch(Messages.parse(line.toString(UTF_8)));
            }
            line.reset();
        }
        for (Thread request : running.values()) {
            if (!listening.contains(request)) {
                request.join();
            }
        }
        session.end();
    }

    private void dispatch(@Nullable JsonNode parsed) throws IOException, InterruptedException {
        String objection = Messages.objection(parsed);
        if (objection != null) {
            send(objection);
            return;
        }
        JsonNode message = requireNonNull(parsed);
        String method = message.path("method").asText();
        if (method.equals("notifications/cancelled")) {
            cancel(message.at("/params/requestId").toString());
        } else if (Messages.isRequest(message)
                && !Messages.isModern(message)
                && (method.equals("initialize") || method.equals("logging/setLevel"))) {
            // Later requests depend on these, so they are not overtaken.
            String response = session.answer(message);
            send(response);
            if (method.equals("initialize")
                    && requireNonNull(Messages.parse(response)).has("result")) {
                daemon(() -> session.pushEvents(this::send)).start();
            }
        } else if (Messages.isRequest(message)) {
            start(message, method);
        }
    }

    private synchronized void cancel(String id) {
        Thread request = running.remove(id);
        if (request != null) {
            request.interrupt();
        }
    }

    private void start(JsonNode request, String method) throws IOException {
        String id = request.get("id").toString();
        if (running.size() >= MAX_REQUESTS || running.containsKey(id)) {
            send(Messages.error(
                    request.get("id"),
                    Messages.INVALID_REQUEST,
                    "too many requests are under way, or one with this id"));
            return;
        }
        Thread thread = daemon(() -> {
            try {
                answer(request, message -> sendUnlessCancelled(id, message));
            } finally {
                running.remove(id, Thread.currentThread());
                listening.remove(Thread.currentThread());
            }
        });
        running.put(id, thread);
        if (method.equals("subscriptions/listen")) {
            listening.add(thread);
        }
        thread.start();
    }

    private void answer(JsonNode request, MessageStream stream) throws IOException, InterruptedException {
        if (!Messages.isModern(request)) {
            stream.send(session.answer(request));
            return;
        }
        ModernEra.Reply reply = eras.modern.handle(request, McpTransportContext.EMPTY);
        if (reply.response() != null) {
            stream.send(reply.response().toString());
        } else {
            ModernEra.forward(reply.messages(), stream);
        }
    }

    private synchronized void sendUnlessCancelled(String id, String message) throws IOException {
        if (Thread.currentThread().equals(running.get(id))) {
            send(message);
        }
    }

    private synchronized void send(String message) throws IOException {
        out.write((message + "\n").getBytes(UTF_8));
        out.flush();
    }

    private Thread daemon(Task task) {
        Thread thread = new Thread(
                () -> {
                    try {
                        task.run();
                    } catch (IOException | InterruptedException over) {
                        // The client has gone, or has cancelled.
                    } catch (RuntimeException e) {
                        // Reactor wraps an interrupt.
                        if (!(e.getCause() instanceof InterruptedException)) {
                            throw e;
                        }
                    }
                },
                "flintlog-mcp");
        thread.setDaemon(true);
        return thread;
    }
}
