package io.flintlog.internal.engine;

import io.flintlog.ConfigException;
import io.flintlog.internal.config.ConfigFile;
import io.flintlog.internal.config.Configuration;
import io.flintlog.internal.config.EnginePlan;
import io.flintlog.internal.config.Sources;
import io.flintlog.internal.diagnostics.Diagnostics;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Changes a running engine to other settings, between two events. Only the housekeeper's thread uses it. */
final class Reloader {
    /** The keys that a running engine cannot change. */
    private static final List<String> FIXED =
            List.of("queue.", "recorder.", "service.", "reload", "jmx", "garbage.free", "filters", "enrichers");

    /** A stuck sink holds the flusher for a second by default, and removing it is a common reason for a reload. */
    private static final long LEAST_WAIT_FOR_FLUSHER_NANOS = 3_000_000_000L;

    private final RunningEngine engine;
    private final Pipeline pipeline;
    private final Lifecycle lifecycle;
    private final FinalDrain drain;

    Reloader(RunningEngine engine, Pipeline pipeline, Lifecycle lifecycle, FinalDrain drain) {
        this.engine = engine;
        this.pipeline = pipeline;
        this.lifecycle = lifecycle;
        this.drain = drain;
    }

    /** Changes to the file's new content, or says why not and changes nothing. */
    void reload(ConfigFile file) throws IOException {
        if (lifecycle.state() != EngineState.RUNNING) {
            return;
        }
        EnginePlan running = engine.plan();
        try {
            Configuration next = Sources.reloaded(running.configuration(), running.blueprint(), file);
            EngineSetup setup = engine.setup().changedTo(next);
            for (String start : FIXED) {
                if (!next.valuesUnder(start).equals(running.configuration().valuesUnder(start))) {
                    Diagnostics.report(file.name() + ": the change to " + start + "* takes effect at the next start");
                }
            }
            if (!apply(setup) && lifecycle.state() == EngineState.RUNNING && !lifecycle.isAwaited()) {
                throw new ConfigException("the flusher is held up by a sink; save a change again once it moves");
            }
        } catch (ConfigException bad) {
            Diagnostics.report(
                    file.name() + " was not reloaded, and the running configuration stays: " + bad.getMessage());
        }
    }

    /** Tries once more to make the sinks and formats whose providers threw at the implicit start. */
    void retryProviders() {
        EnginePlan running = engine.plan();
        Configuration again = Sources.repeated(running.configuration(), running.blueprint());
        EngineSetup setup = engine.setup().changedTo(again);
        if (!again.hasFailedProvider()) {
            boolean unused = apply(setup);
        }
    }

    /** False, with nothing changed, if the engine is ending or the flusher did not get to it in time. */
    private boolean apply(EngineSetup setup) {
        if (!lifecycle.tryEnter(EngineState.RELOADING)) {
            return false;
        }
        try {
            return swapSinks(setup);
        } finally {
            lifecycle.moveTo(EngineState.RUNNING);
        }
    }

    private boolean swapSinks(EngineSetup setup) {
        List<ActiveSink> next = pipeline.sinksFor(setup.plan());
        if (next.equals(pipeline.sinks.serving()) && viewKeys(setup).equals(viewKeys(engine.setup()))) {
            // The flusher is not concerned, so a level that is raised to end a flood need not wait for the flood.
            new Completion(setup, List.of()).run();
            return true;
        }
        List<ActiveSink> added = new ArrayList<>(next);
        added.removeAll(pipeline.sinks.serving());
        // A new sink gathers its events, and starts once the old ones have closed: it may need their file or port.
        added.forEach(sink -> sink.output().setStarting(true));

        SinkSet nextSet = pipeline.sinks.serve(next);
        Runnable changeRoutes = pipeline.dispatcher.changeTo(
                Pipeline.routesOf(next), setup.redactor(), setup.plan().constantFields());
        Completion completion = new Completion(setup, added);
        long timeout = Math.max(setup.plan().shutdownTimeout().toNanos(), LEAST_WAIT_FOR_FLUSHER_NANOS);
        Runnable swap = () -> {
            changeRoutes.run();
            pipeline.sinks = nextSet;
        };
        if (!pipeline.flusher.runAfterQueued(swap, stillNanos -> stillNanos >= timeout || lifecycle.isAwaited())) {
            added.forEach(sink -> pipeline.threads.remove(sink.output().thread()));
            return false;
        }
        completion.run();
        for (int i = 0; i < added.size(); i++) {
            // Even if its writer could not be started: it is then a stuck sink, whose events are counted.
            added.get(i).output().setStarting(false);
        }
        return true;
    }

    /** The keys that change what the formats see of an event. */
    private static Map<String, String> viewKeys(EngineSetup setup) {
        Map<String, String> keys = setup.plan().configuration().valuesUnder("redact.");
        keys.putAll(setup.plan().configuration().valuesUnder("fields."));
        return keys;
    }

    /** What must follow once the flusher has changed its routes. */
    private final class Completion extends Persistent {
        private final EngineSetup setup;
        private final List<ActiveSink> added;

        Completion(EngineSetup setup, List<ActiveSink> added) {
            super("the reload");
            this.setup = setup;
            this.added = added;
        }

        @Override
        void attempt() {
            drain.setTimeout(setup.plan().shutdownTimeout());
            retire(pipeline.sinks.retiring());
            pipeline.sinks = pipeline.sinks.withoutRetired();
            for (ActiveSink sink : added) {
                sink.output().start();
            }
            engine.adopt(setup);
        }

        private void retire(List<ActiveSink> old) {
            for (ActiveSink sink : old) {
                sink.output().beginFinalDrain(0, 0);
                // A sink object cannot be made again, so it stays open for a later reload, until the engine closes.
                if (!pipeline.givenSinks.containsKey(sink.name())) {
                    sink.lease().requestClose();
                }
            }
            drain.awaitWhileMoving(old, lifecycle);
            drain.stopWriters(old);
            FinalDrain.reportSpooled(old);
            FinalDrain.reportUnwritten(old, "before the configuration was reloaded");
            for (ActiveSink sink : old) {
                pipeline.threads.remove(sink.output().thread());
            }
        }

        @Override
        long patienceNanos() {
            return drain.timeoutNanos();
        }
    }
}
