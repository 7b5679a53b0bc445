package io.flintlog.spi;

/** What a sink may know and do. */
public interface SinkContext {
    /** The sink's name in the configuration. */
    String name();

    /** The {@code sink.<name>.*} keys. */
    Settings settings();

    /** The application. */
    Service service();

    /** Tells the user of a problem on standard error and counts it as an error. Any thread may call it. */
    void report(String problem);

    /**
     * Whether the engine is closing or the JVM is exiting, which leaves {@code shutdown.timeout} for all that is
     * unfinished. At exit a sink is not closed, since late events may still come: it gets one more {@link Sink#tick}, in
     * which it should complete its background work.
     */
    boolean isEnding();
}
