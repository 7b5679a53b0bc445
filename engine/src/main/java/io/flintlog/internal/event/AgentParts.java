package io.flintlog.internal.event;

import io.flintlog.spi.Fields;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The parts of an event that the OpenTelemetry agent's switches choose among. All are redacted. */
public interface AgentParts {
    /** Null if there is no agent, and for the engine's own events. */
    @Nullable
    AgentNote agentNote();

    /** Without the note's entries, which the agent does not export from Logback either. */
    Fields ownContext();

    Fields baggage();

    Fields keyValues();

    /** The keys among the key-values that came from the Logstash encoder. */
    List<String> encoderKeys();

    List<CapturedMarker> markers();

    /** Null if there are none, or if they must not be shown apart from the redacted message. */
    @Nullable
    Fields arguments();
}
