package io.flintlog.log4j;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.logging.log4j.Logger;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.async.AsyncLoggerContext;
import org.apache.logging.log4j.core.config.ConfigurationSource;
import org.apache.logging.log4j.core.config.xml.XmlConfiguration;

/** A Log4j of a test's own, configured from XML as a user's is. */
final class Log4j implements AutoCloseable {
    /** The ways by which an event reaches an appender. All but the first use another thread, and reuse events. */
    enum Route {
        DIRECT,
        ASYNC_APPENDER,
        ASYNC_ROOT,
        ALL_ASYNC
    }

    final LoggerContext context;
    final Path file;
    private final Route route;

    Log4j(Path folder, Route route) {
        this.file = folder.resolve("events.json");
        this.route = route;
        this.context = route == Route.ALL_ASYNC ? new AsyncLoggerContext("test") : new LoggerContext("test");
    }

    /** The settings are written as {@code key=value}. */
    static String xml(Route route, String... settings) {
        StringBuilder xml = new StringBuilder("<Configuration><Appenders><Flintlog name='F'>");
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            xml.append("<Property name='" + parts[0] + "' value='" + parts[1] + "'/>");
        }
        xml.append(
                "<Property name='queue.stall' value='60s'/><Property name='shutdown.timeout' value='60s'/></Flintlog>");
        String target = "F";
        if (route == Route.ASYNC_APPENDER) {
            xml.append("<Async name='A' includeLocation='true'><AppenderRef ref='F'/></Async>");
            target = "A";
        }
        String root = route == Route.ASYNC_ROOT ? "AsyncRoot" : "Root";
        return xml + "</Appenders><Loggers><" + root + " level='all' includeLocation='true'><AppenderRef ref='" + target
                + "'/></" + root + "></Loggers></Configuration>";
    }

    String toFile() {
        return "sink.file.path=" + file;
    }

    Log4j configure(String... settings) throws IOException {
        byte[] xml = xml(route, settings).getBytes(UTF_8);
        context.start(new XmlConfiguration(context, new ConfigurationSource(new ByteArrayInputStream(xml))));
        return this;
    }

    Logger log() {
        return context.getLogger("shop.Orders");
    }

    /** Stops Log4j, and reads the file. */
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
