package io.flintlog.slf4j.agent;

import static java.util.Objects.requireNonNullElse;

import io.flintlog.internal.config.EnginePlan;
import io.flintlog.internal.config.SinkPlan;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.engine.GlobalEngine;
import io.flintlog.internal.engine.RunningEngine;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Settings;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the events that one of Flintlog's own OTLP sinks sends to the agent's collector. They must not go twice. */
final class SharedCollector {
    private static final String USUAL = "http://localhost:4318";
    private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "[::1]");

    /** Null if the agent exports anywhere but to one collector. */
    private final @Nullable String agentsCollector;

    private final List<SinkPlan> sinks = new ArrayList<>();
    private @Nullable EnginePlan searched;
    private boolean reported;

    SharedCollector(AgentSettings settings) {
        String endpoint = settings.text("otel.exporter.otlp.logs.endpoint", "otel.exporter.otlp.endpoint");
        // A declarative configuration replaces all of these keys.
        boolean isKnown = settings.text("otel.config.file", "otel.experimental.config.file") == null;
        agentsCollector = isKnown
                        && requireNonNullElse(settings.text("otel.logs.exporter"), "otlp")
                                .equals("otlp")
                ? collectorOf(requireNonNullElse(endpoint, USUAL))
                : null;
    }

    @SuppressWarnings("ReferenceEquality") // a reload makes a new plan
    boolean getsFromOwnSink(LogEvent event) {
        if (agentsCollector != null && GlobalEngine.latest() instanceof RunningEngine engine) {
            EnginePlan plan = engine.plan();
            if (plan != searched) {
                search(plan, agentsCollector);
                searched = plan;
            }
        }
        for (SinkPlan sink : sinks) {
            if ((sink.selection().ranksOf(event.component())
                            & (1 << event.level().ordinal()))
                    != 0) {
                return true;
            }
        }
        return false;
    }

    private void search(EnginePlan plan, String collector) {
        sinks.clear();
        for (SinkPlan sink : plan.sinks()) {
            Settings keys = sink.environment().settings();
            if (requireNonNullElse(keys.text("type"), sink.name()).equalsIgnoreCase("otlp")
                    && collector.equals(collectorOf(urlOf(keys)))) {
                sinks.add(sink);
            }
        }
        if (!sinks.isEmpty() && !reported) {
            reported = true;
            Diagnostics.report("sink \"" + sinks.get(0).name() + "\" and the OpenTelemetry agent send to the same"
                    + " collector, so the agent does not get that sink's events. It still exports java.util.logging"
                    + " by itself, and those records arrive twice: set otel.logs.exporter=none");
        }
    }

    private static String urlOf(Settings keys) {
        String[] sources = {
            keys.text("url"),
            System.getenv("OTEL_EXPORTER_OTLP_LOGS_ENDPOINT"),
            System.getenv("OTEL_EXPORTER_OTLP_ENDPOINT")
        };
        for (String url : sources) {
            if (url != null && !url.isBlank()) {
                return url.strip();
            }
        }
        return USUAL;
    }

    /** The host and port. A collector's usual ports for gRPC and HTTP count as one. */
    static @Nullable String collectorOf(String url) {
        try {
            URI uri = new URI(url.contains("://") ? url : "https://" + url);
            String authority = requireNonNullElse(uri.getAuthority(), "").toLowerCase(Locale.ROOT);
            // Not getHost(), which refuses the underscores that container names have.
            String place = authority.substring(authority.lastIndexOf('@') + 1);
            int colon = place.endsWith("]") ? -1 : place.lastIndexOf(':');
            String host = colon < 0 ? place : place.substring(0, colon);
            String port = colon >= 0 ? place.substring(colon + 1) : "http".equals(uri.getScheme()) ? "80" : "443";
            return (LOOPBACK.contains(host) ? "localhost" : host) + ":" + (port.equals("4317") ? "4318" : port);
        } catch (URISyntaxException bad) {
            // Whoever was given it has reported it.
            return null;
        }
    }
}
