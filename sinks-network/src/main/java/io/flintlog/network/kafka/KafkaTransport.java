package io.flintlog.network.kafka;

import io.flintlog.network.delivery.Parcel;
import io.flintlog.network.delivery.Transport;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.InvalidRecordException;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;

/** Sends through an idempotent producer, and waits for the broker's word on each record. */
final class KafkaTransport implements Transport {
    private final Map<String, Object> properties;
    private final String topic;
    private @Nullable Producer<byte[], byte[]> producer;

    KafkaTransport(Map<String, Object> properties, String topic) {
        this.properties = properties;
        this.topic = topic;
    }

    @Override
    public void send(Parcel parcel) throws IOException {
        try {
            Producer<byte[], byte[]> sender = producer();
            // Without the topic's metadata, every single send would wait out the timeout.
            sender.partitionsFor(topic);
            List<Future<RecordMetadata>> results = new ArrayList<>(parcel.count());
            try {
                for (int i = 0; i < parcel.count(); i++) {
                    byte[] key = KeyedFormat.key(parcel.bytes(), parcel.start(i));
                    results.add(sender.send(new ProducerRecord<>(
                            topic, key, KeyedFormat.value(parcel.bytes(), parcel.start(i), parcel.length(i)))));
                }
            } catch (Error failure) {
                // The producer sends what it has been given, so the next attempt must not repeat that.
                sender.flush();
                settle(parcel, results);
                throw failure;
            }
            sender.flush();
            settle(parcel, results);
        } catch (KafkaException | InterruptedException e) {
            throw failed(e);
        }
    }

    private void settle(Parcel parcel, List<Future<RecordMetadata>> results) throws IOException, InterruptedException {
        Throwable failure = null;
        for (int i = 0; i < results.size(); i++) {
            try {
                results.get(i).get();
                parcel.delivered(i);
            } catch (ExecutionException e) {
                Throwable cause = e.getCause();
                if (cause instanceof RecordTooLargeException || cause instanceof InvalidRecordException) {
                    parcel.refused(i, "Kafka refused them: " + cause.getMessage());
                } else if (failure == null) {
                    failure = cause;
                }
            }
        }
        if (failure != null) {
            throw failed(failure);
        }
    }

    /** Some errors leave a producer unusable for good, and a new one resolves the brokers' names again. */
    private IOException failed(Throwable thrown) {
        close();
        Throwable cause = thrown;
        while (cause.getCause() != null && !(cause instanceof TimeoutException)) {
            cause = cause.getCause();
        }
        // A timeout's text has counts and times in it, and would be reported anew each time.
        String reason = cause instanceof TimeoutException
                ? "no answer in time, or no such topic"
                : String.valueOf(cause.getMessage());
        return new IOException("cannot reach " + this + ": " + reason);
    }

    private Producer<byte[], byte[]> producer() {
        if (producer == null) {
            producer = new KafkaProducer<>(properties);
        }
        return producer;
    }

    @Override
    public String probe() throws IOException {
        try {
            return this + " has " + producer().partitionsFor(topic).size() + " partitions";
        } catch (KafkaException e) {
            throw failed(e);
        }
    }

    @Override
    public void close() {
        Producer<byte[], byte[]> open = producer;
        producer = null;
        Thread.interrupted();
        try {
            if (open != null) {
                open.close(Duration.ZERO);
            }
        } catch (KafkaException alreadyBroken) {
            // It is closed either way.
        }
    }

    @Override
    public String toString() {
        return "the topic " + topic + " at " + properties.get(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG);
    }
}
