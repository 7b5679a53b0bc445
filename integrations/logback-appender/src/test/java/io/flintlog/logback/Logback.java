package io.flintlog.logback;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.joran.spi.JoranException;
import ch.qos.logback.core.status.Status;
import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A Logback of a test's own, configured from XML as a user's is. */
final class Logback implements AutoCloseable {
    static final String DIRECT = "<root level='trace'><appender-ref ref='F'/></root>";
    static final String ASYNC = """
            <appender name='A' class='ch.qos.logback.classic.AsyncAppender'>
              <queueSize>8</queueSize><discardingThreshold>0</discardingThreshold><maxFlushTime>0</maxFlushTime>
              <includeCallerData>true</includeCallerData><appender-ref ref='F'/>
            </appender>
            <root level='trace'><appender-ref ref='A'/></root>""";

    final LoggerContext context = new LoggerContext();
    final Path file;

    Logback(Path folder) {
        file = folder.resolve("events.json");
        context.setMDCAdapter(new LogbackMDCAdapter());
        context.start();
    }

    /** The appender F, with these keys beside patient timeouts. */
    static String appender(String name, String... settings) {
        StringBuilder xml =
                new StringBuilder("<appender name='" + name + "' class='io.flintlog.logback.FlintlogAppender'>"
                        + "<setting>queue.stall = 60s\n shutdown.timeout = 60s</setting>");
        for (String setting : settings) {
            xml.append(setting.startsWith("<") ? setting : "<setting>" + setting + "</setting>");
        }
        return xml + "</appender>";
    }

    String toFile() {
        return "sink.file.path=" + file;
    }

    /** Reads a new configuration, as Logback's own scan does. */
    void configure(String... elements) throws JoranException {
        context.reset();
        JoranConfigurator configurator = new JoranConfigurator();
        configurator.setContext(context);
        String xml = "<configuration>" + String.join("\n", elements) + "</configuration>";
        configurator.doConfigure(new ByteArrayInputStream(xml.getBytes(UTF_8)));
    }

    Logger log() {
        return context.getLogger("shop.Orders");
    }

    List<String> statuses(int level) {
        return context.getStatusManager().getCopyOfStatusList().stream()
                .filter(status -> status.getLevel() == level)
                .map(Status::getMessage)
                .toList();
    }

    /** Stops Logback, and reads the file. */
    List<JsonNode> events() throws IOException {
        close();
        return StrictJson.parseLines(Files.readString(file));
    }

    List<String> messages() throws IOException {
        return events().stream().map(event -> event.get("message").asText()).toList();
    }

    @Override
    public void close() {
        context.stop();
    }
}
