package io.flintlog.internal.caller;

import io.flintlog.internal.event.AgentNote;
import io.flintlog.internal.event.TraceIds;
import io.flintlog.internal.values.UserCode;
import org.jspecify.annotations.Nullable;

/** Asks the tracing library, if an integration brought one, for the calling thread's span. */
public final class Tracers {
    /** Runs on the thread that logs, for every event. */
    public interface Source {
        @Nullable
        TraceIds current();
    }

    /** The OpenTelemetry agent. It runs on the thread that logs, for every event. */
    public interface Agent {
        AgentNote note();
    }

    private static volatile @Nullable Source source;
    private static volatile @Nullable Agent agent;

    private Tracers() {}

    public static void use(Source tracer) {
        source = tracer;
    }

    public static void useAgent(Agent attached) {
        agent = attached;
    }

    static boolean isPresent() {
        return source != null;
    }

    static boolean hasAgent() {
        return agent != null;
    }

    /** The agent's span, or else the library's. */
    public static @Nullable TraceIds current() {
        TraceIds ofAgent = agent == null ? null : agentNote().ids();
        return ofAgent != null ? ofAgent : ofLibrary();
    }

    static AgentNote agentNote() {
        Agent attached = agent;
        int[] nesting = attached == null ? null : UserCode.enter();
        if (attached == null || nesting == null) {
            return AgentNote.EMPTY;
        }
        try {
            return attached.note();
        } catch (RuntimeException | LinkageError broken) {
            // The event matters more than its ids.
            return AgentNote.EMPTY;
        } finally {
            nesting[0]--;
        }
    }

    static @Nullable TraceIds ofLibrary() {
        Source tracer = source;
        // A tracer may log while it starts, and each such event would ask it again.
        int[] nesting = tracer == null ? null : UserCode.enter();
        if (tracer == null || nesting == null) {
            return null;
        }
        try {
            return tracer.current();
        } catch (RuntimeException | LinkageError broken) {
            // The event matters more than its ids.
            return null;
        } finally {
            nesting[0]--;
        }
    }
}
