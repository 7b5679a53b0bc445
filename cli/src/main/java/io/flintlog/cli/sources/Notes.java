package io.flintlog.cli.sources;

import io.flintlog.internal.diagnostics.Diagnostics;
import java.util.function.Consumer;

/** Takes what a reader has to say beside the events. */
public final class Notes {
    private final Consumer<String> out;
    private boolean anyProblem;

    public Notes(Consumer<String> out) {
        this.out = out;
    }

    /** Something could not be read. */
    void problem(String text) {
        anyProblem = true;
        remark(text);
    }

    void remark(String text) {
        out.accept(Diagnostics.oneLine(text));
    }

    public boolean anyProblem() {
        return anyProblem;
    }
}
