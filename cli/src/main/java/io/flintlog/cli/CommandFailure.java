package io.flintlog.cli;

/** Ends a command with exit code 1. The message is all that the user sees. */
final class CommandFailure extends Exception {
    private static final long serialVersionUID = 1L;

    CommandFailure(String message) {
        super(message);
    }
}
