package io.flintlog.testsupport;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Ports on the loopback address. */
public final class Loopback {
    // Below the range from which systems give ports to bind(0) and to outgoing connections.
    private static final int FIRST_PORT = 12_000;
    private static final int PORTS = 20_000;

    /** One byte for each port. The locks keep builds that run side by side apart, and end with the JVM. */
    private static @Nullable FileChannel reservations;

    private static int next = new Random().nextInt(PORTS);

    private Loopback() {}

    /** A port that is free for TCP and UDP, and stays so while a server starts or restarts on it. */
    public static synchronized int freePort() {
        try {
            if (reservations == null) {
                Path file = Path.of(
                        System.getProperty("java.io.tmpdir"), "flintlog-test-ports-" + System.getProperty("user.name"));
                reservations = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            }
            for (int tried = 0; tried < PORTS; tried++) {
                int port = FIRST_PORT + next++ % PORTS;
                if (reservations.tryLock(port, 1, false) != null && canBind(port)) {
                    return port;
                }
            }
            throw new IOException("no free port");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean canBind(int port) throws IOException {
        try (ServerSocket tcp = new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
                DatagramSocket udp = new DatagramSocket(port, InetAddress.getLoopbackAddress())) {
            return tcp.isBound() && udp.isBound();
        } catch (BindException taken) {
            return false;
        }
    }

    public static boolean isListening(int port) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }
}
