package io.flintlog.network.connection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.flintlog.network.delivery.Parcel;
import io.flintlog.network.delivery.Transport;
import io.flintlog.spi.ByteOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.jspecify.annotations.Nullable;

/** Framed records over TCP or TLS, to a receiver that sends no reply. */
public final class StreamTransport implements Transport {
    private static final int CHUNK_BYTES = 32 * 1024;

    /** With TLS 1.3, a receiver that refuses our certificate says so only after the handshake has ended for us. */
    private static final int VERDICT_MILLIS = 200;

    private final Endpoint endpoint;
    private final @Nullable Tls tls;
    private final Duration timeout;
    private final Framing framing;
    private final byte[] header;
    private final ByteOutput frames = new ByteOutput();
    private final byte[] ignored = new byte[4096];

    /** Closing this one never blocks, as closing the TLS socket above it can. */
    private volatile @Nullable Socket plain;

    private @Nullable Socket connection;
    private volatile long busySince;
    private volatile boolean busy;
    private volatile boolean timedOut;

    private StreamTransport(Endpoint endpoint, @Nullable Tls tls, Duration timeout, Framing framing, String header) {
        this.endpoint = endpoint;
        this.tls = tls;
        this.timeout = timeout;
        this.framing = framing;
        this.header = header.getBytes(UTF_8);
    }

    /** The header starts each connection. */
    public static Transport of(Endpoint endpoint, Options options, Framing framing, String header) {
        return new StreamTransport(endpoint, Tls.read(options, endpoint), options.timeout(), framing, header);
    }

    @Override
    public void send(Parcel parcel) throws IOException {
        frames.setSize(0);
        int sent = 0;
        try {
            // The first write to a connection that the receiver has closed would succeed, and be lost.
            if (connection == null || !isAlive(connection)) {
                abort();
                connection = connect();
                frames.write(header);
            }
            OutputStream out = connection.getOutputStream();
            for (int i = 0; i < parcel.count(); i++) {
                framing.write(parcel.bytes(), parcel.start(i), parcel.length(i), frames);
                if (frames.size() >= CHUNK_BYTES || i == parcel.count() - 1) {
                    writeFrames(out);
                    sent = i + 1;
                }
            }
        } catch (IOException e) {
            throw failed(e);
        } catch (RuntimeException | Error ourOwn) {
            // The connection was sound, so what it took is not sent again. It may lack its header or end in mid-frame.
            abort();
            connection = null;
            parcel.deliveredBefore(sent);
            throw ourOwn;
        } finally {
            busy = false;
        }
    }

    /** Frames of a usual size go in one write, so that an Error comes between two of them and not within one. */
    private void writeFrames(OutputStream out) throws IOException {
        for (int at = 0; at < frames.size(); at += 2 * CHUNK_BYTES) {
            startClock();
            out.write(frames.array(), at, Math.min(2 * CHUNK_BYTES, frames.size() - at));
        }
        frames.setSize(0);
    }

    private IOException failed(IOException cause) {
        abort();
        connection = null;
        IOException failure = endpoint.failure(timedOut ? new SocketTimeoutException("it has stopped reading") : cause);
        timedOut = false;
        return failure;
    }

    private boolean isAlive(Socket socket) {
        try {
            return isOpenAfter(socket, 1);
        } catch (IOException reset) {
            return false;
        }
    }

    /** Reads and ignores what the receiver has sent, up to a bound. */
    private boolean isOpenAfter(Socket socket, int millis) throws IOException {
        socket.setSoTimeout(millis);
        try {
            for (int reads = 0; reads < 16; reads++) {
                if (socket.getInputStream().read(ignored) < 0) {
                    return false;
                }
            }
        } catch (SocketTimeoutException nothingToRead) {
            // The usual case.
        }
        return true;
    }

    private Socket connect() throws IOException {
        Socket socket = connectToAnyAddress();
        if (tls == null) {
            return socket;
        }
        SSLSocket secure = (SSLSocket)
                tls.context().getSocketFactory().createSocket(socket, endpoint.host(), endpoint.port(), true);
        SSLParameters parameters = secure.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        secure.setSSLParameters(parameters);
        secure.setSoTimeout((int) timeout.toMillis());
        startClock();
        secure.startHandshake();
        busy = false;
        if (!isOpenAfter(secure, VERDICT_MILLIS)) {
            throw new IOException("it closed the connection after the TLS handshake; it may want a client certificate");
        }
        return secure;
    }

    /** The name is resolved each time, since the receiver may have moved. */
    private Socket connectToAnyAddress() throws IOException {
        IOException failure = null;
        for (InetAddress address : InetAddress.getAllByName(endpoint.host())) {
            Socket socket = new Socket();
            plain = socket;
            try {
                socket.setKeepAlive(true);
                socket.setTcpNoDelay(true);
                socket.connect(new InetSocketAddress(address, endpoint.port()), (int) timeout.toMillis());
                return socket;
            } catch (IOException e) {
                socket.close();
                failure = failure == null ? e : failure;
            }
        }
        throw requireNonNull(failure);
    }

    private void startClock() {
        busySince = System.nanoTime();
        busy = true;
    }

    @Override
    public void enforceTimeout() {
        // A socket has no timeout for writes.
        if (busy && System.nanoTime() - busySince > timeout.toNanos()) {
            timedOut = true;
            abort();
        }
    }

    @Override
    public void abort() {
        closeQuietly(plain);
    }

    @Override
    public String probe() throws IOException {
        try {
            connection = connect();
            return "connected to " + endpoint;
        } catch (IOException e) {
            throw failed(e);
        }
    }

    @Override
    public void close() {
        // Unread bytes would turn the close into a reset, and the receiver would lose what it has not read yet.
        if (connection != null && isAlive(connection)) {
            closeQuietly(connection);
        }
        abort();
    }

    private static void closeQuietly(@Nullable Socket socket) {
        try {
            if (socket != null) {
                socket.close();
            }
        } catch (IOException alreadyBroken) {
            // It is closed either way.
        }
    }
}
