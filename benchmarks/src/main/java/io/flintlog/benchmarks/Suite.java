package io.flintlog.benchmarks;

import java.io.IOException;

/** One comparison. {@link Benchmarks} lists them all. */
interface Suite {
    /** The word that selects this suite on the command line. */
    String name();

    /** Runs the trials and returns the report, in Markdown. */
    String run(Rounds rounds, Measures measures) throws IOException, InterruptedException;
}
