package io.flintlog.jul;

import static io.flintlog.testsupport.Web.TRACE_ID;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.StrictJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jboss.logmanager.ExtLogRecord;
import org.jboss.logmanager.LogContext;
import org.jboss.logmanager.MDC;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlintlogHandlerTest {
    private Path file;
    private FlintlogHandler handler;

    @BeforeEach
    void start(@TempDir Path folder) {
        file = folder.resolve("events.json");
        handler = new FlintlogHandler(Map.of("sink.file.path", file.toString(), "shutdown.timeout", "60s"));
    }

    @AfterEach
    void stop() {
        handler.close();
        MDC.clear();
    }

    private <L extends Logger> L attachedTo(L logger) {
        logger.setUseParentHandlers(false);
        logger.setLevel(Level.ALL);
        logger.addHandler(handler);
        return logger;
    }

    private List<JsonNode> events() throws IOException {
        handler.close();
        return StrictJson.parseLines(Files.readString(file));
    }

    @Test
    void relaysThePlainRecordsOfEveryLevel() throws IOException {
        Logger log = attachedTo(Logger.getAnonymousLogger());

        Stream.of(Level.FINEST, Level.FINE, Level.CONFIG, Level.INFO, Level.WARNING, Level.SEVERE)
                .forEach(level -> log.log(level, "Order {0}", 7));

        List<JsonNode> events = events();
        assertThat(events)
                .map(event -> event.get("level").asText())
                .containsExactly("TRACE", "DEBUG", "VERBOSE", "INFO", "WARN", "ERROR");
        assertThat(events).allMatch(event -> event.get("message").asText().equals("Order 7"));
    }

    @Test
    void relaysWhatJBossLogManagerAdds() throws IOException {
        org.jboss.logmanager.Logger log = attachedTo(LogContext.create().getLogger("shop"));
        MDC.put("user", "ann");
        MDC.put("traceId", TRACE_ID);

        log.log(
                org.jboss.logmanager.Logger.class.getName(),
                org.jboss.logmanager.Level.FATAL,
                "Order %03d",
                ExtLogRecord.FormatStyle.PRINTF,
                new Object[] {7},
                new IOException("timeout"));

        JsonNode event = events().get(0);
        assertThat(Stream.of("/level", "/component", "/message", "/user", "/trace_id", "/error/message"))
                .map(path -> event.at(path).asText())
                .containsExactly("FATAL", "shop", "Order 007", "ann", TRACE_ID, "timeout");
        assertThat(event.get("caller").toString()).contains("FlintlogHandlerTest.java");
    }
}
