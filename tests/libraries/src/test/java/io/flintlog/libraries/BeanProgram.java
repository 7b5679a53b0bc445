package io.flintlog.libraries;

import com.fasterxml.jackson.annotation.JsonFilter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.Logger;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Logs one event for each kind of bean, with whatever Jackson is on its class path. */
public final class BeanProgram {
    private static final String SECRET = "hunter2";

    private BeanProgram() {}

    public record User(String name, @JsonIgnore String pin, String password) {}

    public record Place(String city) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME)
    public record Cash(long cents) {}

    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Order(
            @JsonProperty("order_id") int id,
            @JsonIgnoreProperties("name") Optional<User> buyer,
            Map<User, List<LocalDate>> visits,
            @JsonUnwrapped Place place,
            Cash paid,
            byte[] raw,
            Object none) {}

    @JsonFilter("unknown")
    public record Filtered(@JsonIgnore String pin) {}

    public record Node(List<Object> next) {}

    public static final class NoProperties {
        @Override
        public String toString() {
            return "own text";
        }
    }

    public static final class Stars2 extends com.fasterxml.jackson.databind.JsonSerializer<Object> {
        @Override
        public void serialize(
                Object value,
                com.fasterxml.jackson.core.JsonGenerator out,
                com.fasterxml.jackson.databind.SerializerProvider provider)
                throws java.io.IOException {
            out.writeObject(List.of("**"));
        }
    }

    public static final class Stars3 extends tools.jackson.databind.ValueSerializer<Object> {
        @Override
        public void serialize(
                Object value,
                tools.jackson.core.JsonGenerator out,
                tools.jackson.databind.SerializationContext context) {
            out.writePOJO(List.of("***"));
        }
    }

    public record MaskedFor2(
            @com.fasterxml.jackson.databind.annotation.JsonSerialize(using = Stars2.class)
            String pin) {}

    public record MaskedFor3(
            @tools.jackson.databind.annotation.JsonSerialize(using = Stars3.class)
            String pin) {}

    public static void main(String[] arguments) {
        User ann = new User("ann", SECRET, SECRET);
        Node cycle = new Node(new ArrayList<>());
        cycle.next().add(cycle);
        Order order = new Order(
                7,
                Optional.of(ann),
                Map.of(ann, List.of(LocalDate.EPOCH)),
                new Place("Oslo"),
                new Cash(5),
                new byte[] {1},
                new NoProperties());
        try (Engine engine = Flintlog.builder()
                .set("redact.keys", "password")
                .set("limit.event", "10KB")
                .sink("out", System.out)
                .build()) {
            Logger log = engine.logger(null);
            log.info("beans")
                    .with("order", order)
                    .with("filtered", List.of(new Filtered(SECRET), new Filtered(SECRET)))
                    .with("cycle", cycle)
                    .with("plain", new NoProperties())
                    .with("for2", new Node(List.of(new MaskedFor2(SECRET))))
                    // Without Jackson 3 on the class path, its annotations do not exist.
                    .with("for3", arguments.length == 0 ? null : new Node(List.of(new MaskedFor3(SECRET))))
                    .with("endless", new Node(Collections.nCopies(Integer.MAX_VALUE, "x")))
                    .fire();
        }
    }
}
