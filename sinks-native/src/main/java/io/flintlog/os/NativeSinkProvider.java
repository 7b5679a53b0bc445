package io.flintlog.os;

import io.flintlog.spi.Service;
import io.flintlog.spi.Sink;
import io.flintlog.spi.SinkContext;
import io.flintlog.spi.SinkProvider;
import io.flintlog.spi.SinkUnavailableException;
import java.nio.file.Path;
import java.util.Set;

/** Makes the native sinks. It names no class of JNA, which is loaded only when such a sink is chosen. */
public final class NativeSinkProvider implements SinkProvider {
    /** For the service loader. */
    public NativeSinkProvider() {}

    @Override
    public Set<String> types() {
        return Set.of("native", "journald", "oslog", "eventlog");
    }

    @Override
    public Sink create(String type, SinkContext context) {
        String system = System.getProperty("os.name", "");
        String own = system.equals("Linux")
                ? "journald"
                : system.startsWith("Mac") ? "oslog" : system.startsWith("Windows") ? "eventlog" : "";
        // Both are read everywhere, so that one configuration serves all systems without a warning.
        String identifier = context.settings().text("identifier");
        Path socket = context.settings().path("socket");
        if (own.isEmpty() || !(type.equals("native") || type.equals(own))) {
            throw new SinkUnavailableException(
                    "there is no " + (type.equals("native") ? "native log" : type) + " on " + system);
        }
        String name = identifier != null ? identifier : nameOf(context.service());
        try {
            return switch (own) {
                case "journald" -> JournalSink.open(socket, name, context);
                case "oslog" -> OsLogSink.open("System", name, context);
                default -> EventLogSink.open("Advapi32", name, context);
            };
        } catch (LinkageError failure) {
            Throwable cause = failure.getCause() == null ? failure : failure.getCause();
            if (cause instanceof ClassNotFoundException) {
                throw new SinkUnavailableException("this needs the artifact net.java.dev.jna:jna");
            }
            throw new SinkUnavailableException("JNA cannot reach the system's library: " + cause);
        }
    }

    /** With no service name, the system would show the name of the program. */
    private static String nameOf(Service service) {
        return service.name().startsWith("unknown_service") ? "java" : service.name();
    }
}
