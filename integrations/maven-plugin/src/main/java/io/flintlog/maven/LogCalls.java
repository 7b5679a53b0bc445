package io.flintlog.maven;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import org.objectweb.asm.tree.MethodInsnNode;

/** The names by which log calls are known in bytecode. */
final class LogCalls {
    static final List<String> LEVELS =
            List.of("trace", "debug", "verbose", "info", "warn", "error", "fatal", "critical");

    static final String LOG = "io/flintlog/Log";
    static final String LOGGER = "io/flintlog/Logger";
    static final String LEVEL = "io/flintlog/Level";
    static final String EVENT = "io/flintlog/EventBuilder";
    static final String TIMER = "io/flintlog/Timer";
    static final String SITES = "io/flintlog/rewritten/Sites";
    static final String SLF4J_LOGGER = "org/slf4j/Logger";
    static final String SLF4J_EVENT = "org/slf4j/spi/LoggingEventBuilder";
    static final String SLF4J_SITES = "io/flintlog/slf4j/rewritten/Slf4jSites";

    private LogCalls() {}

    static boolean isFlintlogs(MethodInsnNode call) {
        return call.owner.equals(LOG) || call.owner.equals(LOGGER);
    }

    /** Whether the class is worth reading in full. */
    static boolean mayBeIn(byte[] classFile) {
        String text = new String(classFile, ISO_8859_1);
        return text.contains("io/flintlog/") || text.contains("org/slf4j/");
    }
}
