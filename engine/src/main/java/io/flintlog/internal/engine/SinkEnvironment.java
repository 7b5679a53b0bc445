package io.flintlog.internal.engine;

import static java.util.Objects.requireNonNull;

import io.flintlog.Stats;
import io.flintlog.internal.diagnostics.Problems;
import io.flintlog.internal.output.Ending;
import io.flintlog.internal.output.Ledger;
import io.flintlog.spi.Backlog;
import io.flintlog.spi.Format;
import io.flintlog.spi.Service;
import io.flintlog.spi.Settings;
import io.flintlog.spi.SinkContext;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** What the engine shares with one sink. */
public final class SinkEnvironment implements SinkContext {
    final Problems problems;
    final Ledger ledger = new Ledger();
    final Ending ending = new Ending();

    final AtomicReference<@Nullable Pipeline> pipeline = new AtomicReference<>();

    private final String name;
    private final Settings settings;
    private final Service service;
    private final FormatCatalog formats;

    SinkEnvironment(String name, Settings settings, Service service, FormatCatalog formats) {
        this.name = name;
        this.settings = settings;
        this.service = service;
        this.formats = formats;
        this.problems = new Problems("sink \"" + name + "\"");
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public Service service() {
        return service;
    }

    @Override
    public Format format(String formatName) {
        String id = FormatCatalog.idOf(formatName);
        if (!formats.has(id)) {
            throw settings.invalid("format", formats.whyMissing(id));
        }
        return formats.unshared(id, settings);
    }

    @Override
    public Stats stats() {
        return requireNonNull(pipeline.get(), "the engine has not started").stats();
    }

    @Override
    public Backlog backlog() {
        return ledger;
    }

    @Override
    public void report(String problem) {
        problems.report(problem);
    }

    @Override
    public boolean isEnding() {
        return ending.isNow();
    }
}
