package io.flintlog.applications.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.Flintlog;
import io.flintlog.testsupport.Loopback;
import io.flintlog.testsupport.PrivateJournald;
import io.flintlog.testsupport.Program;
import io.flintlog.testsupport.StrictJson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.logging.log4j.LogManager;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker whose log4j2.yaml has the shape of Kafka's own, and the recipe's lines. */
@Tag("slow")
class KafkaTest {
    private static final String LOG4J = """
            Configuration:
              Appenders:
                Console:
                  name: STDOUT
                  PatternLayout: {pattern: "[%d] %p %m (%c)%n"}
                File:
                  name: ControllerAppender
                  fileName: controller.log
                  PatternLayout: {pattern: "[%d] %p %m (%c)%n"}
                Flintlog:
                  name: Flintlog
                  Property:
                    - {name: service.name, value: kafka}
                    - {name: sink.journald.socket, value: "${sys:journal.socket}"}
                    - {name: recorder.dir, value: flight}
              Loggers:
                Root:
                  level: INFO
                  AppenderRef:
                    - ref: STDOUT
                    - ref: Flintlog
                Logger:
                  - name: org.apache.kafka.controller
                    level: INFO
                    additivity: false
                    AppenderRef:
                      - ref: ControllerAppender
                      - ref: Flintlog
                  - name: kafka.request.logger
                    level: WARN
                    additivity: false
                    AppenderRef:
                      - ref: Flintlog
            """;

    private static final int PORT = Loopback.freePort();
    private static final Map<String, Object> CLIENT = Map.of("bootstrap.servers", "127.0.0.1:" + PORT);
    private static final ConfigResource LOGGERS = new ConfigResource(ConfigResource.Type.BROKER_LOGGER, "1");

    @TempDir
    static Path home;

    private static PrivateJournald journald;
    private static Program broker;

    @BeforeAll
    static void startBroker() throws Exception {
        journald = new PrivateJournald(Files.createDirectory(home.resolve("j")));
        Files.writeString(home.resolve("log4j2.yaml"), LOG4J);
        Files.writeString(home.resolve("server.properties"), """
                process.roles=broker,controller
                node.id=1
                controller.quorum.voters=1@127.0.0.1:%2$d
                listeners=PLAINTEXT://127.0.0.1:%1$d,CONTROLLER://127.0.0.1:%2$d
                controller.listener.names=CONTROLLER
                log.dirs=data
                log.cleaner.dedupe.buffer.size=2097152
                """.formatted(PORT, Loopback.freePort()));
        String id = Uuid.randomUuid().toString();
        Program.java(
                        home,
                        Class.forName("kafka.tools.StorageTool"),
                        "format",
                        "--cluster-id=" + id,
                        "-c",
                        "server.properties")
                .finish()
                .output();
        broker = Program.java(
                        home,
                        Class.forName("kafka.Kafka"),
                        "-Xmx512m",
                        "-Dlog4j2.configurationFile=log4j2.yaml",
                        "-Djournal.socket=" + journald.socket(),
                        "server.properties")
                .patient()
                .start();
        await().failFast(() -> assertThat(broker.process().isAlive())
                        .as(broker.errSoFar())
                        .isTrue())
                .until(() -> broker.outSoFar().contains("Kafka Server started"));
    }

    @AfterAll
    static void stop() throws Exception {
        try (PrivateJournald ignored = journald) {
            if (broker != null) {
                broker.close();
            }
        }
    }

    private static List<JsonNode> entriesOf(String logger) throws Exception {
        return journald.entries("SYSLOG_IDENTIFIER=kafka", "COMPONENT=" + logger);
    }

    @Test
    void theUsualLinesReachTheConsoleOnceAndTheJournalOnce() throws Exception {
        String logger = "kafka.server.KafkaRaftServer";
        await().until(() -> entriesOf(logger).toString().contains("Kafka Server started"));

        assertThat(broker.outSoFar()).containsOnlyOnce("Kafka Server started");
        assertThat(broker.errSoFar()).doesNotContain("flintlog:", "ERROR");
        for (String other : List.of(logger, "kafka.server.BrokerServer")) {
            assertThat(entriesOf(other))
                    .isNotEmpty()
                    .map(entry -> "INFO " + entry.get("MESSAGE").asText() + " (" + other + ")")
                    .isEqualTo(broker.outSoFar()
                            .lines()
                            .filter(line -> line.endsWith("(" + other + ")"))
                            .map(line -> line.substring(line.indexOf("] ") + 2))
                            .toList());
        }
        assertThat(entriesOf("org.apache.kafka.controller.QuorumController")).isNotEmpty();
    }

    @Test
    void theLoggerControlListsLoggersAndChangesLevels() throws Exception {
        String logger = "kafka.request.logger";
        try (Admin admin = Admin.create(CLIENT)) {
            Config loggers = admin.describeConfigs(List.of(LOGGERS)).all().get().get(LOGGERS);
            assertThat(loggers.get("kafka.server.BrokerServer").value()).isEqualTo("INFO");
            assertThat(loggers.get(logger).value()).isEqualTo("WARN");
            assertThat(entriesOf(logger)).isEmpty();

            AlterConfigOp debug = new AlterConfigOp(new ConfigEntry(logger, "DEBUG"), AlterConfigOp.OpType.SET);
            admin.incrementalAlterConfigs(Map.of(LOGGERS, List.of(debug))).all().get();
            admin.describeCluster().clusterId().get();
        }

        await().untilAsserted(() -> assertThat(entriesOf(logger))
                .anyMatch(entry -> entry.path("LEVEL").asText().equals("DEBUG")
                        && entry.path("MESSAGE").asText().contains("DESCRIBE_CLUSTER")));
    }

    /** Logs, and stays until the sink has delivered. Its JVM lacks the build's timeout for {@code await()}. */
    static final class Shop {
        public static void main(String[] arguments) {
            for (int i = 0; i < 500; i++) {
                LogManager.getLogger("shop").info("order {}", i);
            }
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> Flintlog.stats().sinks().get("kafka").written() >= 500);
        }
    }

    @Test
    void aKafkaSinkWhoseClientLogsThroughAsyncLog4jNeitherLoopsNorDeadlocks(@TempDir Path folder) throws Exception {
        Files.writeString(folder.resolve("log4j2.xml"), """
                <Configuration>
                  <Appenders>
                    <Flintlog name="F">
                      <Property name="sink.kafka.url" value="kafka://127.0.0.1:%d"/>
                      <Property name="sink.kafka.timeout" value="1m"/>
                      <Property name="sink.kafka.overflow" value="block"/>
                      <Property name="sink.kafka.buffer" value="16KB"/>
                      <Property name="sink.file.path" value="all.log"/>
                      <Property name="queue.overflow" value="block"/>
                      <Property name="queue.capacity" value="16"/>
                      <Property name="queue.stall" value="200ms"/>
                    </Flintlog>
                    <Async name="A" bufferSize="8"><AppenderRef ref="F"/></Async>
                  </Appenders>
                  <Loggers><Root level="trace"><AppenderRef ref="A"/></Root></Loggers>
                </Configuration>
                """.formatted(PORT));

        Program.java(folder, Shop.class, "-Dlog4j2.configurationFile=log4j2.xml", "-Dflintlog.shutdown.timeout=60s")
                .finish()
                .output();

        assertThat(Files.readString(folder.resolve("all.log")).contains("kafka-producer-network-thread"))
                .isTrue();
        assertThat(readTopic())
                .hasSize(500)
                .allMatch(event -> event.get("component").asText().equals("shop"));
    }

    private static List<JsonNode> readTopic() {
        List<TopicPartition> only = List.of(new TopicPartition("logs", 0));
        List<JsonNode> events = new ArrayList<>();
        try (KafkaConsumer<String, String> consumer =
                new KafkaConsumer<>(CLIENT, new StringDeserializer(), new StringDeserializer())) {
            consumer.assign(only);
            consumer.seekToBeginning(only);
            for (long end = consumer.endOffsets(only).get(only.get(0)); events.size() < end; ) {
                consumer.poll(Duration.ofSeconds(1)).forEach(record -> events.add(StrictJson.parse(record.value())));
            }
        }
        return events;
    }
}
