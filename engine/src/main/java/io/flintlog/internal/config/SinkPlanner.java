package io.flintlog.internal.config;

import static java.util.Objects.requireNonNull;

import io.flintlog.ConfigException;
import io.flintlog.internal.diagnostics.Problems;
import io.flintlog.internal.event.Levels;
import io.flintlog.spi.Format;
import io.flintlog.spi.Service;
import io.flintlog.spi.Settings;
import io.flintlog.spi.Sink;
import io.flintlog.spi.SinkUnavailableException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the {@code sink.*} and {@code format} keys. */
final class SinkPlanner {
    private static final String CONSOLE = "console";
    private static final String JOURNALD = "journald";

    private final Configuration configuration;
    private final Blueprint blueprint;
    private final Service service;
    private final Overflow queueOverflow;
    private final FormatCatalog formats;
    private final List<SinkPlan> running;
    private final Function<Console, Sink> consoles;
    private final @Nullable String commonFormat;

    /** Made on demand: a program that only uses the console need not search for providers. */
    private @Nullable SinkCatalog sinks;

    /** A running sink whose keys have not changed keeps its plan. */
    SinkPlanner(
            Configuration configuration,
            Blueprint blueprint,
            Service service,
            Overflow queueOverflow,
            List<SinkPlan> running,
            Function<Console, Sink> consoles) {
        this.running = running;
        this.consoles = consoles;
        this.configuration = configuration;
        this.blueprint = blueprint;
        this.service = service;
        this.queueOverflow = queueOverflow;
        this.formats = new FormatCatalog(service);
        this.commonFormat = formatName(configuration.settings(""));
    }

    List<SinkPlan> plan() {
        List<String> names = configuration.sinkNames(blueprint.sinks().keySet());
        List<SinkPlan> plans = new ArrayList<>();
        boolean anyFailed = false;
        for (String name : names) {
            try {
                if (configuration.settings(prefix(name)).flag("enabled", true)) {
                    plans.add(plan(name));
                } else {
                    configuration.allowAll(prefix(name));
                }
            } catch (ConfigException bad) {
                configuration.reject(bad, "going on without the sink \"" + name + "\"");
                configuration.allowAll(prefix(name));
                anyFailed = true;
            }
        }
        if (plans.isEmpty() && !names.contains(CONSOLE)) {
            plans.add(plan(Console.STDOUT.isJournal() && sinks().has(JOURNALD) ? JOURNALD : CONSOLE));
        } else if (plans.isEmpty() && anyFailed) {
            plans.add(plan("fallback", CONSOLE));
        }
        return withoutNeedlessStandIns(plans);
    }

    /** A console that gets a stand-in's events anyway must not show them twice. */
    private List<SinkPlan> withoutNeedlessStandIns(List<SinkPlan> plans) {
        List<SinkPlan> needed = new ArrayList<>();
        int shownFrom = Integer.MAX_VALUE;
        for (SinkPlan plan : plans) {
            if (plan.isConsole()) {
                shownFrom = Math.min(shownFrom, plan.levels().threshold(null));
            }
        }
        for (SinkPlan plan : plans) {
            if (!(plan.sink() instanceof ConsoleStandIn)) {
                needed.add(plan);
            } else if (plan.levels().floor() < shownFrom) {
                needed.add(plan);
                shownFrom = plan.levels().threshold(null);
            }
        }
        return needed;
    }

    private SinkCatalog sinks() {
        if (sinks == null) {
            sinks = new SinkCatalog();
        }
        return sinks;
    }

    private static String prefix(String name) {
        return "sink." + name + ".";
    }

    private SinkPlan plan(String name) {
        return plan(name, name);
    }

    private SinkPlan plan(String name, String defaultType) {
        Map<String, String> keys = configuration.valuesUnder(prefix(name));
        keys.put("format", String.valueOf(commonFormat));
        for (SinkPlan plan : running) {
            if (plan.name().equals(name) && plan.keys().equals(keys) && !(plan.sink() instanceof ConsoleStandIn)) {
                configuration.allowAll(prefix(name));
                return plan;
            }
        }
        return create(name, defaultType, keys);
    }

    private SinkPlan create(String name, String defaultType, Map<String, String> keys) {
        ScopedSettings settings = configuration.settings(prefix(name));
        SinkEnvironment environment = new SinkEnvironment(name, settings, service, formats);
        Problems problems = environment.problems();
        boolean remote = false;
        Levels levels = settings.levels(0);
        Sink sink = blueprint.sinks().get(name);
        boolean terminal = false;
        boolean isConsole = false;
        if (sink == null) {
            String type = settings.keyword("type", defaultType);
            if (type.equals(CONSOLE)) {
                Console console = settings.choice("stream", Console.STDOUT);
                terminal = console.isTerminal();
                sink = consoles.apply(console);
                isConsole = true;

            } else {
                try {
                    sink = sinks().create(type, environment);
                    remote = sinks().isRemote(type);
                } catch (SinkUnavailableException unavailable) {
                    for (SinkPlan plan : running) {
                        if (plan.name().equals(name) && !(plan.sink() instanceof ConsoleStandIn)) {
                            // The running sink outlasts a restart of its destination; the console would replace it for
                            // good.
                            throw settings.invalid("type", String.valueOf(unavailable.getMessage()));
                        }
                    }
                    configuration.warn(
                            "sink \"" + name + "\": " + unavailable.getMessage() + "; its events go to the console");
                    terminal = Console.STDOUT.isTerminal();
                    sink = new ConsoleStandIn(consoles.apply(Console.STDOUT), String.valueOf(unavailable.getMessage()));
                }
            }
        }
        Format own = ownFormat(sink, settings);
        Format format = own != null ? own : lineFormat(name, settings, terminal, keys);
        return new SinkPlan(
                name,
                sink,
                levels,
                buffer(settings, remote),
                format,
                headerOf(format, settings),
                own != null ? null : formats.choiceFor(settings, terminal, format, problems),
                environment,
                isConsole,
                keys);
    }

    private static @Nullable Format ownFormat(Sink sink, Settings settings) {
        try {
            return sink.format();
        } catch (ConfigException bad) {
            throw bad;
        } catch (Throwable broken) {
            throw Providers.failure(settings, "type", "the sink's format", broken);
        }
    }

    private static String headerOf(Format format, Settings settings) {
        try {
            return requireNonNull(format.header());
        } catch (Throwable broken) {
            throw Providers.failure(settings, "format", "the format's header", broken);
        }
    }

    /** A remote sink drops where a local one would wait, so its buffer must hold a whole burst. */
    private BufferSettings buffer(Settings settings, boolean remote) {
        long heapMegabytes = Runtime.getRuntime().maxMemory() >> 20;
        long megabytes = remote ? Math.min(64, heapMegabytes / 4) : Math.min(8, heapMegabytes / 16);
        return new BufferSettings(
                settings.size("buffer", Math.max(1, megabytes) << 20, 1024, Long.MAX_VALUE),
                settings.choice(
                        "overflow", remote && !blueprint.waitsForRemoteSinks() ? Overflow.DROP_NEWEST : queueOverflow),
                remote ? settings.duration("batch.delay", Duration.ofMillis(200)) : Duration.ZERO);
    }

    /** The format that the sink's key names, or the common one, or the default: the first that can be made. */
    private Format lineFormat(String sinkName, ScopedSettings settings, boolean terminal, Map<String, String> keys) {
        for (String key : formats.keys()) {
            configuration.allow(prefix(sinkName) + key);
        }
        String own = formatName(settings);
        String named = own != null ? own : commonFormat;
        String usual = terminal ? "pretty" : "json";
        if (named == null) {
            settings.keyword("format", usual);
        }
        for (String name : named == null || named.equals(usual) ? List.of(usual) : List.of(named, usual)) {
            if (!formats.has(name)) {
                configuration.warn("the format " + name + " " + MissingProviders.explain("flintlog-formats")
                        + "; until then, events are written as plain text");
                break;
            }
            try {
                return formats.shared(name, settings, terminal);
            } catch (ConfigException bad) {
                throw bad;
            } catch (Throwable broken) {
                Settings chooser = own != null ? settings : configuration.settings("");
                configuration.reject(
                        Providers.failure(chooser, "format", "the format " + name, broken),
                        name.equals(usual) ? "writing plain text" : "using the default");
                // No configuration has this key, so a retry or a reload makes the sink anew.
                keys.put("format failed", name);
            }
        }
        return new PlainFormat();
    }

    private @Nullable String formatName(ScopedSettings settings) {
        String value = settings.text("format");
        String name = value == null ? null : FormatCatalog.idOf(value);
        if (name == null || formats.has(name)) {
            return name;
        }
        configuration.reject(settings.invalid("format", formats.whyMissing(name)), "using the default");
        return null;
    }
}
