package io.flintlog.os;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.flintlog.spi.Batch;
import io.flintlog.spi.Format;
import io.flintlog.spi.Sink;
import io.flintlog.spi.SinkContext;
import io.flintlog.spi.SinkUnavailableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Sends entries to journald by its native protocol, and connects again after journald has been restarted. */
final class JournalSink implements Sink {
    private static final Path SYSTEM_SOCKET = Path.of("/run/systemd/journal/socket");

    /** journald drops a larger entry from an unprivileged sender without telling it. */
    private static final int MAX_ENTRY_BYTES = 32 << 20;

    /** journald pauses briefly whenever it syncs its files, which is not worth a report. */
    private static final int TIMEOUTS_BEFORE_REPORT = 4;

    private final Path path;
    private final String identifier;
    private final SinkContext context;
    private @Nullable JournalSocket socket;

    private JournalSink(Path path, String identifier, SinkContext context) {
        this.path = path;
        this.identifier = identifier;
        this.context = context;
    }

    static Sink open(@Nullable Path configured, String identifier, SinkContext context) {
        Path path = configured == null ? SYSTEM_SOCKET : configured;
        if (path.toString().getBytes(UTF_8).length > JournalSocket.MAX_PATH_BYTES) {
            throw context.settings()
                    .invalid("socket", "a socket's path has at most " + JournalSocket.MAX_PATH_BYTES + " bytes");
        }
        String architecture = System.getProperty("os.arch", "");
        if (!architecture.equals("amd64") && !architecture.equals("aarch64")) {
            throw new SinkUnavailableException("the journald sink needs x86-64 or arm64, and this is " + architecture);
        }
        if (!Files.exists(path)) {
            throw new SinkUnavailableException("there is no journald socket at " + path);
        }
        JournalSink sink = new JournalSink(path, identifier, context);
        try {
            // Connecting to a datagram socket never blocks, and shows now whether the console is needed instead.
            sink.check();
        } catch (IOException e) {
            throw new SinkUnavailableException(String.valueOf(e.getMessage()));
        }
        return sink;
    }

    @Override
    public Format format() {
        return new JournalFormat(identifier);
    }

    @Override
    public void write(Batch batch) throws IOException {
        for (int timeouts = 0; batch.count() > 0; ) {
            if (batch.end(0) - batch.start(0) > MAX_ENTRY_BYTES) {
                context.report("dropped an event of over 32 MB, which journald would not take");
                batch.rejected(1);
                continue;
            }
            int sent = send(batch);
            if (sent > 0) {
                // With none, it would pass for a sign of life.
                batch.written(sent);
            }
            timeouts = sent > 0 ? 0 : timeouts + 1;
            if (timeouts >= (context.isEnding() ? 1 : TIMEOUTS_BEFORE_REPORT)) {
                throw new IOException("journald at " + path + " is not reading");
            }
        }
    }

    private int send(Batch batch) throws IOException {
        if (socket != null) {
            try {
                return socket.send(batch);
            } catch (IOException probablyRestarted) {
                close();
            }
        }
        socket = new JournalSocket(path);
        return socket.send(batch);
    }

    @Override
    public String check() throws IOException {
        new JournalSocket(path).close();
        return "journald listens at " + path;
    }

    @Override
    public void close() {
        if (socket != null) {
            socket.close();
            socket = null;
        }
    }
}
