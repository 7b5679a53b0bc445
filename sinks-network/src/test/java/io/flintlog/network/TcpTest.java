package io.flintlog.network;

import static io.flintlog.network.Sending.assertNumbers;
import static io.flintlog.network.Sending.deliver;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.flintlog.Engine;
import io.flintlog.testsupport.Loopback;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Requires;
import io.flintlog.testsupport.StandardError;
import io.flintlog.testsupport.StrictJson;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class TcpTest {
    @TempDir
    Path folder;

    /** rsyslog splits the stream by its own rules, and passes each record on as it came. */
    @ParameterizedTest
    @CsvSource({
        "tcp, tcp, message, n",
        "tcp, tls, message, n",
        "gelf, tcp, short_message, _n",
        "gelf, tls, short_message, _n"
    })
    void rsyslogFramesAHundredThousandRecords(String type, String scheme, String message, String number)
            throws Exception {
        try (Rsyslog rsyslog =
                        new Rsyslog(folder, scheme, "server", type.equals("gelf") ? "addtlFrameDelimiter=\"0\"" : "");
                Engine engine = Sending.engine(type, rsyslog.keys())) {
            deliver(engine, 0, 100_000);

            assertNumbers(
                    rsyslog.awaitMessages(100_000).stream()
                            .map(record -> StrictJson.parse(record.get("raw").asText()))
                            .filter(event -> event.get(message).asText().equals("event é " + event.get(number)))
                            .map(event -> event.get(number).asInt())
                            .sorted()
                            .toList(),
                    0,
                    100_000);
        }
    }

    private static BufferedReader lines(Socket socket) throws IOException {
        return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    }

    @Test
    void leavesAReceiverThatStopsReadingAndStartsTheNextConnectionAfresh() throws Exception {
        try (StandardError stderr = new StandardError();
                ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
                Engine engine = Sending.engine(
                        "tcp", "url=127.0.0.1:" + server.getLocalPort(), "timeout=500ms", "format=elf")) {
            IntStream.range(0, 300)
                    .forEach(n -> engine.logger("c").info("x".repeat(100_000)).fire());
            engine.logger("c").info("last").fire();

            try (Socket deaf = server.accept()) {
                // On a busy machine this reader can be too slow as well, and then the sink connects once more.
                List<String> records = new ArrayList<>();
                while (records.isEmpty() || !records.get(records.size() - 1).contains("last")) {
                    try (Socket next = server.accept()) {
                        records = readUpToLast(next);
                    }
                }

                assertThat(records.get(0)).isEqualTo("#Version: 1.0");
                assertThat(records.stream().filter(line -> !line.startsWith("#")))
                        .isNotEmpty()
                        .allMatch(line -> line.split("\t", -1).length == 6);
                assertThat(deaf.isConnected() && stderr.text().contains("it has stopped reading"))
                        .isTrue();
            }
        }
    }

    private static List<String> readUpToLast(Socket socket) throws IOException {
        List<String> read = new ArrayList<>();
        BufferedReader lines = lines(socket);
        for (String line = lines.readLine(); line != null; line = line.contains("last") ? null : lines.readLine()) {
            read.add(line);
        }
        return read;
    }

    @ParameterizedTest
    @ValueSource(strings = {"tcp", "otlp"})
    void startsWhileTheNameIsUnknownAndResolvesItAgainEachTime(String type) throws Exception {
        Requires.linux();
        Path hosts = Files.createFile(folder.resolve("hosts"));
        int port = Loopback.freePort();
        Path security = Files.writeString(
                folder.resolve("security"), "networkaddress.cache.ttl=0\nnetworkaddress.cache.negative.ttl=0\n");
        String url = (type.equals("otlp") ? "http" : "tcp") + "://receiver.test:" + port;
        try (ServerSocket moved = new ServerSocket(port, 5, InetAddress.getByAddress(new byte[] {127, 0, 0, 2}));
                Program application = Sending.Application.in(
                                folder,
                                type,
                                List.of("url=" + url),
                                "-Djdk.net.hosts.file=" + hosts,
                                "-Djava.security.properties=" + security,
                                "0",
                                "1",
                                "stay")
                        .start()) {
            await().until(() -> application.errSoFar().contains("the host name does not resolve"));
            Files.writeString(hosts, "127.0.0.1 receiver.test\n");
            await().until(() -> application.errSoFar().contains("Connection refused"));
            Files.writeString(hosts, "127.0.0.2 receiver.test\n");

            try (Socket connection = moved.accept()) {
                assertThat(lines(connection).readLine()).containsAnyOf("event é 0", "POST /v1/logs");
            }
        }
    }
}
