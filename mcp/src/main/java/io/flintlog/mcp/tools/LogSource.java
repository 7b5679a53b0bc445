package io.flintlog.mcp.tools;

import io.flintlog.recorder.event.EventFilter;
import io.flintlog.spi.LogEvent;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** All that the tools can reach. Any thread may call it. */
public interface LogSource {
    /** Passes on the events that match, and says in notes what could not be read. */
    void scan(EventFilter filter, Consumer<LogEvent> matches, Consumer<String> notes) throws IOException;

    /** The status of each process whose events these are, where that is known. */
    List<Map<String, Object>> processes() throws IOException;
}
