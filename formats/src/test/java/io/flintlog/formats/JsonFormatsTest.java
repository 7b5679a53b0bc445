package io.flintlog.formats;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.flintlog.testsupport.Recording;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JsonFormatsTest {
    @Test
    void jsonMovesAKeyThatClashesWithABuiltInOne() {
        try (Recording recording = new Recording("format=json")) {
            recording
                    .log()
                    .info("real")
                    .with("message", "mine")
                    .with("fields.message", "also mine")
                    .with("error", 1)
                    .fire();

            assertThat(recording.text())
                    .endsWith(
                            "\"seq\":1,\"fields.message\":\"mine\",\"fields.message_2\":\"also mine\",\"fields.error\":1}\n");
            assertThat(recording.only().get("message").asText()).isEqualTo("real");
        }
    }

    @Test
    void ndjsonRenamesNothing() {
        try (Recording recording = new Recording("format=ndjson")) {
            recording
                    .log()
                    .info("real")
                    .with("message", "mine")
                    .with("attributes", 1)
                    .fire();
            recording.log().info("none").fire();

            assertThat(recording.events())
                    .extracting(event -> event.get("attributes").toString())
                    .containsExactly("{\"message\":\"mine\",\"attributes\":1}", "{}");
        }
    }

    @Test
    void numbersThatAreNotFiniteAreStrings() {
        try (Recording recording = new Recording("format=json")) {
            recording
                    .log()
                    .info("m")
                    .with("v", List.of(Double.NaN, Float.NEGATIVE_INFINITY))
                    .with("top", Double.POSITIVE_INFINITY)
                    .fire();

            assertThat(recording.text()).endsWith("\"v\":[\"NaN\",\"-Infinity\"],\"top\":\"Infinity\"}\n");
        }
    }

    @Test
    void randomTreesReadBackAsTheyWentIn() {
        Random random = new Random(6);
        List<Object> trees = Stream.generate(() -> tree(random, 3)).limit(500).toList();
        try (Recording recording = new Recording("format=json")) {
            trees.forEach(tree -> recording.log().info("m").with("v", tree).fire());

            ObjectMapper mapper = new ObjectMapper();
            assertThat(recording.events().stream()
                            .map(event -> mapper.convertValue(event.get("v"), Object.class))
                            .toList())
                    .isEqualTo(trees);
        }
    }

    private static Object tree(Random random, int depth) {
        return switch (random.nextInt(depth == 0 ? 5 : 7)) {
            case 0 -> null;
            case 1 -> random.nextBoolean();
            case 2 -> random.nextInt();
            case 3 -> random.nextGaussian();
            case 4 -> Hostile.wellFormed(Hostile.random(random));
            case 5 ->
                Stream.generate(() -> tree(random, depth - 1))
                        .limit(random.nextInt(4))
                        .toList();
            default -> {
                Map<String, Object> map = new HashMap<>();
                IntStream.range(0, random.nextInt(4))
                        .forEach(i -> map.put(Hostile.wellFormed(Hostile.random(random)), tree(random, depth - 1)));
                yield map;
            }
        };
    }
}
