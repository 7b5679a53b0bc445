package io.flintlog.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.logging.LogFile;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingInitializationContext;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

/** Several applications in one JVM, without the drop-in. One program plays all the cases, each with files of its own. */
class ContextsTest {
    @TempDir
    static Path folder;

    private static Program.Result result;

    static final class Cases {
        private static final Logger LOG = LoggerFactory.getLogger("shop");

        public static void main(String[] args) {
            twoAtOnce();
            aChild();
            springCloud();
            ignoredProperties();
            placeholders();
        }

        private static void twoAtOnce() {
            ConfigurableApplicationContext first = start("logging.file.name=first.log", "logging.level.shop=debug");
            first.getBean(LoggingSystem.class).setLogLevel("shop.live", LogLevel.TRACE);
            start().close();
            LOG.debug("after a plain one");
            try (var second = start("logging.file.name=second.log", "flintlog.redact.keys=pin")) {
                LoggerFactory.getLogger("shop.live")
                        .atTrace()
                        .addKeyValue("pin", 1)
                        .log("both");
                first.close();
                LOG.debug("after the first");
            }
            try (var alone = start("logging.file.name=alone.log")) {
                LOG.debug("hidden");
                LOG.info("alone");
            }
        }

        private static void aChild() {
            try (var parent = start("logging.file.name=parent.log", "logging.level.shop=debug")) {
                builder().parent(parent).run().close();
                LOG.debug("after the child");
            }
            try (var next = start()) {
                LOG.info("after the parent");
            }
        }

        /** The calls of its bootstrap listeners. The bootstrap context stays open. */
        private static void springCloud() {
            ConfigurableEnvironment bootstrap = new StandardEnvironment();
            bootstrap.getPropertySources().addFirst(new MapPropertySource("bootstrap", Map.of()));
            try (var early = builder("logging.file.name=bootstrap.log")
                    .environment(bootstrap)
                    .run()) {
                LOG.info("bootstrapping");
                cleanedUp();
                try (var main = start("logging.file.name=local.log")) {
                    LOG.info("local properties");
                    ConfigurableEnvironment environment = main.getEnvironment();
                    environment
                            .getPropertySources()
                            .addFirst(new MapPropertySource("remote", Map.of("logging.file.name", "remote.log")));
                    cleanedUp()
                            .initialize(new LoggingInitializationContext(environment), null, LogFile.get(environment));
                    LOG.info("remote properties");
                }
                try (var next = start()) {
                    LOG.info("after the main context");
                }
            }
        }

        private static LoggingSystem cleanedUp() {
            LoggingSystem system = LoggingSystem.get(Cases.class.getClassLoader());
            system.cleanUp();
            system.beforeInitialize();
            return system;
        }

        private static void ignoredProperties() {
            for (int i = 0; i < 2; i++) {
                start(
                                "logging.pattern.console=%m%n",
                                "logging.structured.json.add.token=hunter2",
                                "spring.output.ansi.enabled=never",
                                "logging.mine=not Boot's")
                        .close();
            }
        }

        private static void placeholders() {
            try (var context = start("logging.file.name=text.log", "flintlog.fields.note=\\${user.dir}")) {
                LOG.info("text");
            }
        }

        private static SpringApplicationBuilder builder(String... properties) {
            return new SpringApplicationBuilder(Cases.class)
                    .web(WebApplicationType.NONE)
                    .properties(properties);
        }

        private static ConfigurableApplicationContext start(String... properties) {
            return builder(properties).run();
        }
    }

    @BeforeAll
    static void play() throws Exception {
        result = Program.java(folder, Cases.class).patient().finish();
        assertThat(result.output()).isNotEmpty();
    }

    private static List<String> messagesIn(String file) throws IOException {
        return StrictJson.parseFile(folder.resolve(file)).stream()
                .filter(event -> event.path("component").asText().startsWith("shop"))
                .map(event -> event.get("message").asText() + event.path("pin").asText())
                .toList();
    }

    @Test
    void aSecondApplicationAddsItsKeysAndLeavesTheFirstOnesLevelsAndFile() throws IOException {
        assertThat(messagesIn("first.log")).containsExactly("after a plain one", "both[REDACTED]", "after the first");
        assertThat(messagesIn("second.log")).containsExactly("both[REDACTED]", "after the first");
    }

    @Test
    void onceAllHaveClosedTheNextStartsAfresh() throws IOException {
        assertThat(messagesIn("alone.log")).containsExactly("alone");
    }

    @Test
    void aChildNeitherStopsItsParentsFileNorKeepsItOpen() throws IOException {
        assertThat(messagesIn("parent.log")).containsExactly("after the child");
    }

    @Test
    void springCloudSetsTheLoggingUpAgainAtEachStage() throws IOException {
        assertThat(messagesIn("bootstrap.log")).containsExactly("bootstrapping");
        assertThat(messagesIn("local.log")).containsExactly("local properties");
        assertThat(messagesIn("remote.log")).containsExactly("remote properties");
    }

    @Test
    void ignoredPropertiesGetOneWarningWithoutTheirValues() {
        assertThat(result.err().lines())
                .singleElement()
                .asString()
                .contains(
                        "logging.pattern.console, logging.structured.json.add.token, spring.output.ansi.enabled are",
                        "Add io.flintlog:flintlog-dropin")
                .doesNotContain("hunter2", "logging.mine");
    }

    @Test
    void whatSpringHasResolvedIsNotResolvedAgain() throws IOException {
        assertThat(StrictJson.parseFile(folder.resolve("text.log")))
                .extracting(event -> event.path("note").asText())
                .containsOnly("${user.dir}");
    }
}
