package io.flintlog.recorder.write;

import io.flintlog.formats.text.Json;
import io.flintlog.internal.dispatch.Recorder;
import io.flintlog.recorder.event.StatsJson;
import io.flintlog.recorder.event.StoredFields;
import io.flintlog.recorder.file.StoredEvents;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Service;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The JSON in a recording's header: who writes it, and how its engine is doing. */
final class ProcessStatus {
    private static final int MAX_TIMERS = 10;

    /** A running process renews its status several times a second. */
    private static final Duration SILENCE_OF_THE_DEAD = Duration.ofSeconds(30);

    private final Service service;
    private final String started = Instant.now().toString();

    ProcessStatus(Service service) {
        this.service = service;
    }

    ByteOutput json(Recorder.Host host, boolean closed) {
        Map<String, Object> status = new LinkedHashMap<>();
        status.put("service", service.name());
        status.put("version", Objects.requireNonNullElse(service.version(), ""));
        status.put("host", service.host());
        status.put("pid", ProcessHandle.current().pid());
        status.put("java", Runtime.version().toString());
        status.put("started", started);
        status.put("updated", Instant.now().toString());
        status.put("closed", closed);
        status.put("engine", StatsJson.of(host.stats()));
        status.put(
                "timers",
                host.openTimers().stream()
                        .limit(MAX_TIMERS)
                        .map(timer -> Map.of(
                                "name", timer.getKey(), "ms", timer.getValue().toMillis()))
                        .toList());
        ByteOutput out = new ByteOutput();
        Json.value(StoredFields.of(Map.of("status", status)), 0, out);
        return out;
    }

    /** Whether nobody writes this recording any more. A process on another host, or in a container, shows only by its silence. */
    boolean isAbandoned(Path recording) {
        try (StoredEvents events = StoredEvents.open(recording)) {
            String status = events == null ? "" : events.statusJson();
            Instant updated = Instant.parse(member("updated", status));
            long pid = Long.parseLong(member("pid", status));
            return member("closed", status).equals("true")
                    || updated.plus(SILENCE_OF_THE_DEAD).isBefore(Instant.now())
                    || (service.host().equals(member("host", status))
                            && ProcessHandle.of(pid).isEmpty());
        } catch (IOException | DateTimeParseException | NumberFormatException unreadable) {
            return isOld(recording);
        }
    }

    /**
     * A plain value that {@link #json} wrote before any nested one, or "". Old recordings must be deleted even where the
     * application has excluded Jackson.
     */
    private static String member(String name, String json) {
        Matcher member = Pattern.compile("[{,]\"" + name + "\":\"?([^\",}]*)").matcher(json);
        return member.find() ? member.group(1) : "";
    }

    static boolean isOld(Path file) {
        return file.toFile().lastModified() < System.currentTimeMillis() - SILENCE_OF_THE_DEAD.toMillis();
    }
}
