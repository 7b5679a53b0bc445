package io.flintlog.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.ByteString;
import com.google.protobuf.Duration;
import com.google.protobuf.DynamicMessage;
import io.flintlog.testsupport.Recording;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProtobufTest {
    private static final Duration MESSAGE = Duration.newBuilder().setSeconds(3).build();

    public record Call(Duration timeout, Object more) {}

    @ParameterizedTest
    @ValueSource(strings = {"structure", "text"})
    void aMessageIsItsOwnText(String mode) {
        try (Recording out = new Recording("objects=" + mode)) {
            out.log()
                    .info("m")
                    .with(
                            "v",
                            List.of(
                                    MESSAGE,
                                    MESSAGE.toBuilder(),
                                    DynamicMessage.newBuilder(MESSAGE).build()))
                    .fire();

            assertThat(out.only().get("v"))
                    .extracting(JsonNode::asText)
                    .hasSize(3)
                    .containsOnly("seconds: 3\n");
        }
    }

    @Test
    void soIsOneInsideABean() {
        ByteString bytes = ByteString.copyFromUtf8("abc");
        try (Recording out = new Recording()) {
            out.log().info("m").with("v", new Call(MESSAGE, bytes)).fire();

            assertThat(out.only().get("v"))
                    .extracting(JsonNode::asText)
                    .containsExactly("seconds: 3\n", bytes.toString());
        }
    }
}
