package io.flintlog.internal.engine;

/**
 * The life of an engine.
 *
 * <pre>
 *               RELOADING
 *                 ^   |
 *                 |   v
 * STARTING ----> RUNNING ----> EXITING
 *    |              |             |
 *    | start fails  | close()     | close()
 *    |              v             |
 *    +---------> CLOSING &lt;--------+
 *                   |
 *                   v
 *                 CLOSED
 * </pre>
 *
 * Below, "the timeout" is {@code shutdown.timeout}. In every state a flush waits for its own argument at most, and
 * returns false at once on one of the engine's own threads. A close on such a thread goes on in the background.
 */
enum EngineState {
    /**
     * The queue is open, but no thread runs: the previous global engine still has the files.
     *
     * <p>A log call queues its event. At a full queue, {@code wait} and {@code block} hold it until the start, which
     * comes when the previous engine has closed. A flush waits for the start too, and so do a close and the exit.
     */
    STARTING,

    /** A log call queues its event, and at a full queue follows {@code queue.overflow}. A close begins at once. */
    RUNNING,

    /**
     * Changed sinks are being drained and replaced, for as long as they move.
     *
     * <p>A log call is as in RUNNING, but a new sink whose buffer fills holds it until the old one is gone. A flush
     * covers old and new sinks. A close or the exit makes the reload end within one timeout, and waits for that.
     */
    RELOADING,

    /**
     * The JVM is running its shutdown hooks, and will halt after the last without telling us. The sinks stay open.
     *
     * <p>A log call returns when its event is written. Each sink is waited for one timeout in all, by the exit and all
     * calls together: see {@link WaitBudget}. A close has what is left of that time. The file is no longer reloaded.
     */
    EXITING,

    /**
     * The queue is drained and sealed, and then the sinks are closed. Each gets one timeout in all.
     *
     * <p>A log call before the seal is as in RUNNING, except that no policy waits without bound. After it, it is as in
     * CLOSED. A second close, and the exit, wait for the first.
     */
    CLOSING,

    /**
     * No thread is left, unless it is stuck in a sink or a format. The counts are final.
     *
     * <p>A log call to the global engine starts the next one, with the last settings. One to an independent engine is
     * counted as dropped. A flush and a close return at once.
     */
    CLOSED;

    boolean canBecome(EngineState next) {
        // No switch: it would load one more class, which a full heap or a closed class loader could prevent.
        if (next == RUNNING) {
            return this == STARTING || this == RELOADING;
        }
        if (next == RELOADING || next == EXITING) {
            return this == RUNNING;
        }
        if (next == CLOSING) {
            return this == STARTING || this == RUNNING || this == EXITING;
        }
        return next == CLOSED && this == CLOSING;
    }

    /** Whether the thread that entered this state will leave it, in bounded time. */
    boolean isPassing() {
        return this == STARTING || this == RELOADING || this == CLOSING;
    }
}
