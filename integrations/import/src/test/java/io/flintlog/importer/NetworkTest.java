package io.flintlog.importer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.Engine;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NetworkTest {
    private static final int PATIENCE_MILLIS = 60_000;

    @TempDir
    Path folder;

    private void logOneEvent(String file, int port) throws Exception {
        Path written = Files.writeString(folder.resolve("old.xml"), file.replace("PORT", String.valueOf(port)));
        try (Engine engine = Run.builder(written).build()) {
            engine.logger("shop").at(io.flintlog.Level.WARN, "low stock").fire();
        }
    }

    private String lineOverTcp(String file) throws Exception {
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getAllByName("127.0.0.1")[0])) {
            server.setSoTimeout(PATIENCE_MILLIS);
            logOneEvent(file, server.getLocalPort());
            try (Socket socket = server.accept()) {
                return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
            }
        }
    }

    @Test
    void logbacksSyslogAppenderKeepsItsFacilityAndPattern() throws Exception {
        try (DatagramSocket server = new DatagramSocket(0, InetAddress.getAllByName("127.0.0.1")[0])) {
            server.setSoTimeout(PATIENCE_MILLIS);
            logOneEvent("""
                    <configuration>
                      <appender name="S" class="ch.qos.logback.classic.net.SyslogAppender">
                        <syslogHost>127.0.0.1</syslogHost><port>PORT</port><facility>LOCAL3</facility>
                        <suffixPattern>[%logger] %msg</suffixPattern>
                      </appender>
                      <root><appender-ref ref="S"/></root>
                    </configuration>""", server.getLocalPort());
            DatagramPacket packet = new DatagramPacket(new byte[2048], 2048);
            server.receive(packet);

            assertThat(new String(packet.getData(), 0, packet.getLength(), UTF_8))
                    .startsWith("<156>")
                    .endsWith(" [shop] low stock");
        }
    }

    @Test
    void log4jsSyslogAppenderUsesTcpUnlessItSaysOtherwise() throws Exception {
        assertThat(lineOverTcp("""
                <Configuration>
                  <Appenders><Syslog name="S" host="127.0.0.1" port="PORT" newLine="true"/></Appenders>
                  <Loggers><Root level="info"><AppenderRef ref="S"/></Root></Loggers>
                </Configuration>""")).startsWith("<132>").endsWith(" low stock");
    }

    @Test
    void anEventThatReachesARemoteAppenderTwiceIsSentTwice() {
        Translated translated = Translated.of("log4j2.xml", """
                <Configuration>
                  <Appenders><Syslog name="S" host="127.0.0.1" port="5140"/></Appenders>
                  <Loggers><Logger name="shop"><AppenderRef ref="S"/></Logger><Root><AppenderRef ref="S"/></Root></Loggers>
                </Configuration>""");

        assertThat(translated.keys())
                .containsEntry("sink.s.url", "tcp://127.0.0.1:5140")
                .containsEntry("sink.s2.url", "tcp://127.0.0.1:5140")
                .containsEntry("sink.s2.level", "off")
                .containsEntry("sink.s2.level.shop", "all");
    }

    @Test
    void theLogstashAppenderSendsItsEncodersLines() throws Exception {
        assertThat(lineOverTcp("""
                <configuration>
                  <appender name="L" class="net.logstash.logback.appender.LogstashTcpSocketAppender">
                    <destination>127.0.0.1:PORT</destination>
                    <encoder class="net.logstash.logback.encoder.LogstashEncoder"><customFields>{"app":"shop"}</customFields></encoder>
                  </appender>
                  <root><appender-ref ref="L"/></root>
                </configuration>""")).contains("\"message\":\"low stock\"", "\"level_value\":30000", "\"app\":\"shop\"");
    }
}
