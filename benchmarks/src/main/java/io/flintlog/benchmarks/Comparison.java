package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.Figure;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** A table with a row per measure: one contender, its peers, and the ratio of its median to the better peer's. */
final class Comparison {
    private final Contender subject;
    private final List<Contender> peers;
    private final Table table;

    Comparison(Contender subject, List<Contender> peers) {
        this.subject = subject;
        this.peers = peers;
        List<String> headings = new ArrayList<>(List.of("Measure", subject.name()));
        peers.forEach(peer -> headings.add(peer.name()));
        headings.add(subject.name() + " / " + (peers.size() == 1 ? peers.get(0).name() : "better peer"));
        table = new Table(headings);
    }

    Comparison higherIsBetter(String label, Results results, Figure figure, Unit unit) {
        return ranked(label, results, figure, unit, peerMedians(results, figure).getMax());
    }

    Comparison lowerIsBetter(String label, Results results, Figure figure, Unit unit) {
        return ranked(label, results, figure, unit, peerMedians(results, figure).getMin());
    }

    /** A row with no ratio. */
    Comparison unranked(String label, Results results, Figure figure, Unit unit) {
        table.add(cells(label, results, figure, unit));
        return this;
    }

    /** A row whose one figure applies to every contender. */
    Comparison reference(String label, Spread spread, Unit unit) {
        List<String> cells = new ArrayList<>(List.of(label, unit.show(spread)));
        peers.forEach(peer -> cells.add(unit.show(spread)));
        table.add(cells);
        return this;
    }

    String markdown() {
        return table.markdown();
    }

    private Comparison ranked(String label, Results results, Figure figure, Unit unit, double betterPeer) {
        List<String> cells = cells(label, results, figure, unit);
        if (betterPeer > 0) {
            cells.add(String.format(
                    Locale.ROOT, "%.2fx", results.of(subject, figure).median() / betterPeer));
        }
        table.add(cells);
        return this;
    }

    private List<String> cells(String label, Results results, Figure figure, Unit unit) {
        List<String> cells = new ArrayList<>(List.of(label, unit.show(results.of(subject, figure))));
        peers.forEach(peer -> cells.add(unit.show(results.of(peer, figure))));
        return cells;
    }

    private DoubleSummaryStatistics peerMedians(Results results, Figure figure) {
        return peers.stream()
                .mapToDouble(peer -> results.of(peer, figure).median())
                .summaryStatistics();
    }
}
