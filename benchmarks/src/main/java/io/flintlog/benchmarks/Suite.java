package io.flintlog.benchmarks;

import java.io.IOException;
import java.util.List;

/** One comparison. {@link Benchmarks} lists them all. */
interface Suite {
    /** The word that selects this suite on the command line. */
    String name();

    /** The rows that can be run without the others. */
    default Rows rows() {
        return Rows.of();
    }

    /** This suite with some of its rows. Throws {@link IllegalArgumentException} with a message for the user. */
    default Suite only(List<String> names) {
        throw new IllegalArgumentException("the suite " + name() + " runs only as a whole");
    }

    /** Runs the trials and returns the report, in Markdown. */
    String run(Rounds rounds, Measures measures) throws IOException, InterruptedException;
}
