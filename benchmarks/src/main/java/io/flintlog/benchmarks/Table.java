package io.flintlog.benchmarks;

import java.util.List;

/** A Markdown table with labels in its first column and numbers in the others. */
final class Table {
    private final StringBuilder text = new StringBuilder();
    private final int columns;

    Table(List<String> headings) {
        columns = headings.size();
        add(headings);
        text.append("|---|").append("---:|".repeat(columns - 1)).append('\n');
    }

    /** Adds a row; missing cells at its end stay empty. */
    void add(List<String> cells) {
        text.append("| ").append(String.join(" | ", cells)).append(" |");
        text.append(" |".repeat(columns - cells.size())).append('\n');
    }

    String markdown() {
        return text.toString();
    }
}
