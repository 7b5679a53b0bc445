package io.flintlog.slf4j;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.ILoggerFactory;
import org.slf4j.Logger;

/** Makes one logger for each name, of the class that suits the version of SLF4J. */
final class Loggers implements ILoggerFactory {
    private final boolean isSlf4j2 = Classes.find("org.slf4j.helpers.LegacyAbstractLogger", Logger.class) != null;
    private final Map<String, Logger> byName = new ConcurrentHashMap<>();

    @Override
    public Logger getLogger(String name) {
        Logger known = byName.get(name);
        if (known != null) {
            return known;
        }
        Logger made = isSlf4j2 ? Slf4jLogger.named(name) : Slf4j17Logger.named(name);
        return Objects.requireNonNullElse(byName.putIfAbsent(name, made), made);
    }

    Set<String> names() {
        return Set.copyOf(byName.keySet());
    }
}
