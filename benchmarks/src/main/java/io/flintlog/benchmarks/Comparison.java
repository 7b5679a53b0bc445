package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.Figure;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A table with a row per measure: one contender, its peers, and the ratio of its median to the better peer's. */
final class Comparison {
    private final Contender subject;
    private final List<Contender> peers;
    private final List<Contender> columns = new ArrayList<>();
    private final Table table;
    private final Map<String, Double> advantages = new LinkedHashMap<>();

    Comparison(Contender subject, List<Contender> peers) {
        this(subject, peers, List.of());
    }

    /** The further peers are shown, and are no part of the ratio. */
    Comparison(Contender subject, List<Contender> peers, List<Contender> further) {
        this.subject = subject;
        this.peers = peers;
        columns.add(subject);
        columns.addAll(peers);
        columns.addAll(further);
        List<String> headings = new ArrayList<>(List.of("Measure"));
        columns.forEach(column -> headings.add(column.name()));
        List<String> names = peers.stream().map(Contender::name).toList();
        headings.add(subject.name() + " / " + (peers.size() == 1 ? "" : "better of ") + String.join(", ", names));
        table = new Table(headings);
    }

    /** The contender of each column. */
    List<Contender> all() {
        return List.copyOf(columns);
    }

    /** The subject, and the peers that are part of the ratio. */
    List<Contender> ranked() {
        return all().subList(0, 1 + peers.size());
    }

    Comparison higherIsBetter(String label, Results results, Figure figure, Unit unit) {
        advantages.put(
                label,
                addRanked(
                        label,
                        results,
                        figure,
                        unit,
                        peerMedians(results, figure).getMax()));
        return this;
    }

    Comparison lowerIsBetter(String label, Results results, Figure figure, Unit unit) {
        advantages.put(
                label,
                1
                        / addRanked(
                                label,
                                results,
                                figure,
                                unit,
                                peerMedians(results, figure).getMin()));
        return this;
    }

    /** A row with no ratio. */
    Comparison unranked(String label, Results results, Figure figure, Unit unit) {
        table.add(cells(label, results, figure, unit));
        return this;
    }

    Comparison subjectOnly(String label, Spread spread, Unit unit) {
        table.add(List.of(label, unit.show(spread)));
        return this;
    }

    /** A row whose one figure applies to every contender. */
    Comparison reference(String label, Spread spread, Unit unit) {
        List<String> cells = new ArrayList<>(List.of(label));
        columns.forEach(column -> cells.add(unit.show(spread)));
        table.add(cells);
        return this;
    }

    String markdown() {
        return table.markdown();
    }

    /** For each ranked row, how many times better the subject is. */
    Map<String, Double> advantages() {
        return advantages;
    }

    static String times(double ratio) {
        return String.format(Locale.ROOT, "%.2fx", ratio);
    }

    private double addRanked(String label, Results results, Figure figure, Unit unit, double betterPeer) {
        List<String> cells = cells(label, results, figure, unit);
        double ratio = results.of(subject, figure).median() / betterPeer;
        if (betterPeer > 0) {
            cells.add(times(ratio));
        }
        table.add(cells);
        return ratio;
    }

    private List<String> cells(String label, Results results, Figure figure, Unit unit) {
        List<String> cells = new ArrayList<>(List.of(label));
        columns.forEach(
                column -> cells.add(results.has(column, figure) ? unit.show(results.of(column, figure)) : "not run"));
        return cells;
    }

    private DoubleSummaryStatistics peerMedians(Results results, Figure figure) {
        return peers.stream()
                .filter(peer -> results.has(peer, figure))
                .mapToDouble(peer -> results.of(peer, figure).median())
                .summaryStatistics();
    }
}
