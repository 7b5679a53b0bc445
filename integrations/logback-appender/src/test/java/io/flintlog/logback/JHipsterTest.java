package io.flintlog.logback;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.pattern.CompositeConverter;
import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;

/** A Spring Boot service that is tied to Logback as JHipster's are: a converter of its own, and a cast of the factory. */
@Tag("slow")
class JHipsterTest {
    private static final String LOGBACK_SPRING = """
            <!DOCTYPE configuration>
            <configuration scan="true">
              <conversionRule conversionWord="crlf" class="io.flintlog.logback.JHipsterTest$OneLine"/>
              <property name="CONSOLE_LOG_PATTERN" value="%5p %logger : %crlf(%m){} %n"/>
              <include resource="org/springframework/boot/logging/logback/defaults.xml"/>
              <include resource="org/springframework/boot/logging/logback/console-appender.xml"/>
              <logger name="org.springframework" level="WARN"/>

              <springProperty name="app" source="spring.application.name"/>
              <appender name="FLINTLOG" class="io.flintlog.logback.FlintlogAppender">
                <setting>service.name = ${app}</setting>
              </appender>

              <springProperty name="log.level" source="logging.level.root" defaultValue="INFO"/>
              <root level="${log.level}">
                <appender-ref ref="CONSOLE"/>
                <appender-ref ref="FLINTLOG"/>
              </root>
              <statusListener class="ch.qos.logback.core.status.NopStatusListener"/>
              <contextListener class="ch.qos.logback.classic.jul.LevelChangePropagator">
                <resetJUL>true</resetJUL>
              </contextListener>
            </configuration>
            """;

    @TempDir
    Path folder;

    public static final class OneLine extends CompositeConverter<ILoggingEvent> {
        @Override
        protected String transform(ILoggingEvent event, String text) {
            return text.replace('\n', '_');
        }
    }

    static final class Service {
        public static void main(String[] arguments) {
            SpringApplication.run(Service.class, arguments);
            ((LoggerContext) LoggerFactory.getILoggerFactory())
                    .getLogger("shop")
                    .debug("two\nlines");
            java.util.logging.Logger.getLogger("old").info("from JUL");
        }
    }

    private Program.Result run(String keys) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("logback-spring.xml"), LOGBACK_SPRING);
        Files.writeString(folder.resolve("flintlog.properties"), keys);
        Files.writeString(folder.resolve("application.properties"), """
                spring.application.name=store
                logging.config=logback-spring.xml
                logging.level.shop=debug
                """);
        return Program.java(folder, Service.class).patient().finish();
    }

    @Test
    void theConsoleStaysAndFlintlogGetsEachEventOnce() throws Exception {
        Program.Result result = run("sink.file.path = events.json\nformat = ecs");

        assertThat(result.output()).containsOnlyOnce("Started ").containsOnlyOnce("DEBUG shop : two_lines");
        assertThat(result.err()).isEmpty();
        List<JsonNode> events = StrictJson.parseLines(Files.readString(folder.resolve("events.json")));
        assertThat(events).allMatch(event -> event.get("service.name").asText().equals("store"));
        assertThat(events)
                .map(event -> event.get("message").asText().replaceFirst("^(Start\\w+|No active) .*", "$1"))
                .containsExactly("Starting", "No active", "Started", "two\nlines", "from JUL");
    }

    @Test
    void aBadValueFailsTheStartAsAnyErrorInTheFileDoes() throws Exception {
        Program.Result result = run("sink.file.path = events.json\nqueue.capacity = many");

        assertThat(result.exitCode()).isNotZero();
        assertThat(result.err()).contains("Logback configuration error", "queue.capacity = \"many\"");
    }
}
