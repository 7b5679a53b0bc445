package io.flintlog.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.EventBuilder;
import io.flintlog.Logger;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.Requires;
import io.flintlog.testsupport.StrictJson;
import java.nio.file.Files;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What the access logs have in common: an ordinary event keeps its time and message, and goaccess reads requests. */
abstract class AccessLogConformance extends Conformance {
    abstract String goaccessFormat();

    @Override
    boolean carries(Part part) {
        return false;
    }

    @Override
    ChronoUnit precision() {
        return ChronoUnit.SECONDS;
    }

    static EventBuilder request(Logger log) {
        return log.info("request")
                .time(TIME)
                .with("client.address", "192.0.2.7")
                .with("user.name", "tenant-4")
                .with("http.request.method", "GET")
                .with("url.path", "/orders")
                .with("url.query", "page=2")
                .with("network.protocol.version", "1.1")
                .with("http.response.status_code", 200)
                .with("http.response.body.size", 512)
                .with("http.request.header.referer", List.of("https://shop.example/cart"))
                .with("user_agent.original", "Mozilla/5.0 (X11; Linux x86_64; rv:128.0) Gecko/20100101 Firefox/128.0")
                .with("duration_ms", 12.4);
    }

    JsonNode goaccess(Consumer<Logger> events, String... settings) throws Exception {
        String goaccess = Requires.program("goaccess", "goaccess");
        Files.writeString(folder.resolve("access.log"), write(events, settings));
        Program.run(
                folder,
                goaccess,
                "access.log",
                "--no-global-config",
                "--log-format=" + goaccessFormat(),
                "--invalid-requests=invalid.log",
                "-o",
                "report.json");
        return StrictJson.parse(Files.readString(folder.resolve("report.json")));
    }

    @Test
    void goaccessReadsRequests() throws Exception {
        JsonNode report = goaccess(log -> {
            request(log).fire();
            request(log)
                    .with("http.response.status_code", "404")
                    .with("url.path", "/gone")
                    .with("url.query", null)
                    .with("duration_ms", null)
                    .fire();
        });

        assertThat(report.at("/general/valid_requests").asInt()).isEqualTo(2);
        assertThat(report.at("/hosts/data/0/data").asText()).isEqualTo("192.0.2.7");
        assertThat(report.at("/requests/data/0/data").asText()).isEqualTo("/orders?page=2");
        assertThat(report.at("/requests/data/0/method").asText()).isEqualTo("GET");
        assertThat(report.at("/not_found/data/0/data").asText()).matches("/gone(\\?-)?");
        assertThat(report.at("/visitors/data/0/data").asText()).isEqualTo("20260902");
    }

    @Test
    void hostileFieldsShiftNoColumn() throws Exception {
        JsonNode report = goaccess(log -> Hostile.TEXTS.forEach(text -> request(log)
                .with("user.name", text)
                .with("url.path", "/" + text)
                .with("url.query", text)
                .with("http.request.header.referer", text)
                .with("user_agent.original", text)
                .with("http.response.status_code", 201)
                .fire()));

        assertThat(Files.readAllLines(folder.resolve("invalid.log"))).isEmpty();
        assertThat(report.at("/status_codes/data/0/items/0/data").asText()).startsWith("201");
        assertThat(report.at("/status_codes/data/0/items/0/hits/count").asInt()).isEqualTo(Hostile.TEXTS.size());
    }
}
