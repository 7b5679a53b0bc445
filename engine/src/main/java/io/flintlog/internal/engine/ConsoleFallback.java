package io.flintlog.internal.engine;

import io.flintlog.Level;
import io.flintlog.internal.caller.CallRules;
import io.flintlog.internal.config.Configuration;
import io.flintlog.internal.config.LimitKeys;
import io.flintlog.internal.config.ScopedSettings;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.dispatch.PlainLines;
import io.flintlog.internal.event.CapturedEvent;
import io.flintlog.internal.event.EventIntake;
import io.flintlog.internal.event.Levels;
import io.flintlog.internal.event.Limits;
import io.flintlog.internal.redact.Redactor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Prints events on standard output, on their callers' threads, while no engine can start. */
final class ConsoleFallback implements EventIntake {
    /** Null if the settings cannot be read: without its redaction, no value of an event may be shown. */
    private final @Nullable PlainLines lines;

    /** No lock is held while printing: a caller may hold that of System.out. */
    private final ThreadLocal<Boolean> printing = new ThreadLocal<>();

    private ConsoleFallback(@Nullable PlainLines lines) {
        this.lines = lines;
    }

    static CallRules rules(Supplier<Configuration> source) {
        try {
            Configuration configuration = source.get();
            ScopedSettings settings = configuration.settings("");
            ConsoleFallback console = new ConsoleFallback(new PlainLines(Redactor.read(configuration)));
            return new CallRules(
                    settings.levels(Level.INFO.ordinal()), LimitKeys.read(settings), Levels.OFF, console, null);
        } catch (RuntimeException | LinkageError unreadable) {
            return new CallRules(
                    new Levels(Level.INFO.ordinal()), Limits.DEFAULT, Levels.OFF, new ConsoleFallback(null), null);
        }
    }

    @Override
    public void submit(CapturedEvent event) {
        String line = lines != null ? lines.of(event) : Diagnostics.oneLine(event.level() + " " + event.template());
        if (printing.get() != null) {
            // System.out has been redirected to a logger, which has brought our own line back.
            return;
        }
        printing.set(true);
        try {
            System.out.println(line);
        } finally {
            printing.remove();
        }
    }
}
