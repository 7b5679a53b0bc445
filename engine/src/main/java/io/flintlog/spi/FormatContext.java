package io.flintlog.spi;

/** What a format may know when it is made. */
public interface FormatContext {
    /** The application. */
    Service service();

    /** The {@code sink.<name>.*} keys of the sink that the format is for. */
    Settings settings();

    /** Whether that sink writes to a terminal. */
    boolean isTerminal();
}
