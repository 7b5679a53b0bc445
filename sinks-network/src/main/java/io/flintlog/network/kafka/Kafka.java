package io.flintlog.network.kafka;

import io.flintlog.network.connection.Options;
import io.flintlog.network.delivery.Destination;
import io.flintlog.spi.Format;
import io.flintlog.spi.SinkContext;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** Reads the settings of a Kafka sink. */
public final class Kafka {
    private static final String BROKER = "(\\[[\\p{XDigit}:.]+]|[\\w.-]+):\\d{1,5}";

    private Kafka() {}

    public static Destination destination(Options options, SinkContext context) {
        String topic = options.text("topic", "logs");
        if (!topic.matches("[\\w.-]{1,249}")) {
            throw options.invalid("topic", "expected up to 249 letters, digits and . _ -");
        }
        Format format = new KeyedFormat(options.text("key"), context.format(options.text("format", "json")));
        return new Destination(format, "kafka", new KafkaTransport(properties(options, context.name()), topic));
    }

    private static Map<String, Object> properties(Options options, String sinkName) {
        Map<String, String> passed = options.settings().section("producer.");
        String brokers = options.text("url", passed.getOrDefault(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, ""))
                .replaceAll("(?i)kafka://|\\s", "");
        if (!brokers.matches(BROKER + "(," + BROKER + ")*")) {
            throw options.invalid("url", "expected brokers such as kafka://host:9092,other:9092");
        }
        int timeout = (int) Math.min(options.timeout().toMillis(), Integer.MAX_VALUE / 4);
        Map<String, Object> properties = new HashMap<>();
        properties.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        properties.put(ProducerConfig.ACKS_CONFIG, "all");
        properties.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, timeout);
        properties.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, timeout);
        // Within this the producer's own retries cannot make duplicates, as ours can.
        properties.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 3 * timeout + 1000);
        properties.put(ProducerConfig.BATCH_SIZE_CONFIG, 128 << 10);
        properties.put(ProducerConfig.BUFFER_MEMORY_CONFIG, 8 << 20);
        properties.put(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, brokers);
        properties.put(ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
        properties.put(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, ByteArraySerializer.class);
        ConfigDef definition = ProducerConfig.configDef();
        passed.forEach((name, value) -> {
            ConfigDef.ConfigKey known = definition.configKeys().get(name);
            if (known == null || known.type == ConfigDef.Type.PASSWORD) {
                options.secrets().add(value);
            }
            if (name.endsWith(".serializer") || name.equals(ProducerConfig.TRANSACTIONAL_ID_CONFIG)) {
                throw options.invalid("producer." + name, "the sink cannot work with this set");
            }
            properties.put(name, value);
            try {
                definition.parse(properties);
            } catch (KafkaException bad) {
                throw options.invalid("producer." + name, String.valueOf(bad.getMessage()));
            }
        });
        // The client names its thread after this id, and by that ending the engine keeps its logging out of this sink.
        String ownId = passed.get(ProducerConfig.CLIENT_ID_CONFIG);
        properties.put(
                ProducerConfig.CLIENT_ID_CONFIG, (ownId == null ? "" : ownId + "-") + "flintlog-sink-" + sinkName);
        return properties;
    }
}
