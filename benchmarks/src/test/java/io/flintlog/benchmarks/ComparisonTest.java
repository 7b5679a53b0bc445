package io.flintlog.benchmarks;

import static io.flintlog.benchmarks.trial.Figure.CALL_BYTES;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ComparisonTest {
    private static final Contender A = Contender.of("A", Library.FLINTLOG);
    private static final Contender B = Contender.of("B", Library.LOG4J);
    private static final Contender C = Contender.of("C", Library.LOGBACK);

    @Test
    void summarisesRoundsByMedianAndRange() {
        assertThat(Spread.of(List.of(90.0, 1.0, 2.0))).isEqualTo(new Spread(2, 1, 90));
        assertThat(Spread.of(List.of(4.0, 90.0, 1.0, 2.0))).isEqualTo(new Spread(3, 1, 90));
        assertThat(Unit.MILLIONS.show(new Spread(2e6, 1.5e6, 3e6))).isEqualTo("2.00 M (1.50-3.00)");
    }

    @Test
    void dividesByWhicheverPeerIsBetter() {
        Results results = new Results();
        results.add(A, Map.of(CALL_BYTES, 10.0));
        results.add(B, Map.of(CALL_BYTES, 5.0));
        results.add(C, Map.of(CALL_BYTES, 40.0));

        String table = new Comparison(A, List.of(B, C))
                .higherIsBetter("more", results, CALL_BYTES, Unit.BYTES)
                .lowerIsBetter("less", results, CALL_BYTES, Unit.BYTES)
                .markdown();

        assertThat(table.lines())
                .endsWith("| more | 10 B | 5 B | 40 B | 0.25x |", "| less | 10 B | 5 B | 40 B | 2.00x |");
    }

    @Test
    void startsEachRoundWithTheNextContender() throws Exception {
        List<String> order = new ArrayList<>();

        new Rounds(3).run("order", List.of(A, B, C), contender -> {
            order.add(contender.name());
            return Map.of();
        });

        assertThat(String.join("", order)).isEqualTo("ABC" + "BCA" + "CAB");
    }
}
