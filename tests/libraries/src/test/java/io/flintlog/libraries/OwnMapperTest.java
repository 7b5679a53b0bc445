package io.flintlog.libraries;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializerBase;
import io.flintlog.Engine;
import io.flintlog.Flintlog;
import io.flintlog.testsupport.Recording;
import io.flintlog.testsupport.StrictJson;
import java.io.ByteArrayOutputStream;
import java.time.LocalDate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OwnMapperTest {
    public record Order(long orderId, String cardNumber, Money total, LocalDate dueOn, Note note) {}

    public interface HidesCard {
        @JsonIgnore
        String cardNumber();
    }

    public static final class Money {
        @Override
        public String toString() {
            return "not this";
        }
    }

    public static final class Note {
        @Override
        public String toString() {
            return "its own text";
        }
    }

    static Stream<Object> mappers() {
        ObjectMapper two = new ObjectMapper()
                .setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                .enable(SerializationFeature.INDENT_OUTPUT, SerializationFeature.WRAP_ROOT_VALUE)
                .addMixIn(Order.class, HidesCard.class)
                .registerModule(new SimpleModule().addSerializer(Money.class, new ToStringSerializerBase(Money.class) {
                    @Override
                    public String valueToString(Object value) {
                        return "EUR 5";
                    }
                }));
        Object three = tools.jackson.databind.json.JsonMapper.builder()
                .propertyNamingStrategy(tools.jackson.databind.PropertyNamingStrategies.SNAKE_CASE)
                .enable(tools.jackson.databind.SerializationFeature.INDENT_OUTPUT)
                .addMixIn(Order.class, HidesCard.class)
                .addModule(new tools.jackson.databind.module.SimpleModule()
                        .addSerializer(
                                Money.class, new tools.jackson.databind.ser.std.ToStringSerializerBase(Money.class) {
                                    @Override
                                    public String valueToString(Object value) {
                                        return "EUR 5";
                                    }
                                }))
                .build();
        return Stream.of(two, three);
    }

    @ParameterizedTest
    @MethodSource("mappers")
    void beansFollowTheMappersNamesMixInsAndSerializers(Object mapper) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Engine engine =
                Recording.patient().objectMapper(mapper).sink("out", bytes).build()) {
            engine.logger(null)
                    .info("a")
                    .with("order", new Order(7, "4111", new Money(), LocalDate.of(2026, 1, 2), new Note()))
                    .with("money", new Money())
                    .with("note", new Note())
                    .fire();
        }

        JsonNode event = StrictJson.parseLines(bytes.toString(UTF_8)).get(0);
        assertThat(event.get("order")).isEqualTo(StrictJson.parseLines("""
                        {"order_id":7,"total":"EUR 5","due_on":"2026-01-02","note":"its own text"}
                        """).get(0));
        assertThat(event.get("money").asText()).isEqualTo("EUR 5");
        assertThat(event.get("note").asText()).isEqualTo("its own text");
    }

    @Test
    void theApplicationsMapperIsLeftAsItWas() {
        ObjectMapper mapper = new ObjectMapper();

        Flintlog.builder().objectMapper(mapper);

        assertThatThrownBy(() -> mapper.writeValueAsString(new Note())).hasMessageContaining("No serializer found");
    }

    @Test
    void anythingElseIsRefused() {
        assertThatThrownBy(() -> Flintlog.builder().objectMapper("mapper"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("java.lang.String");
    }
}
