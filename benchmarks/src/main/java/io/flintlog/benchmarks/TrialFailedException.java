package io.flintlog.benchmarks;

/** A trial crashed, hung or wrote the wrong output. It ends the run: a figure for other work is worth nothing. */
final class TrialFailedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TrialFailedException(String message) {
        super(message);
    }
}
