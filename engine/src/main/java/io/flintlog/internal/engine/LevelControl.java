package io.flintlog.internal.engine;

import io.flintlog.Level;
import io.flintlog.internal.config.Configuration;
import io.flintlog.internal.config.Setting;
import io.flintlog.internal.event.Levels;
import java.util.List;

/** An engine's levels, which can change while it runs. Each change reaches the loggers and the integrations. */
public final class LevelControl {
    private final RunningEngine engine;
    private volatile Levels levels;

    /** The levels of the configuration, without what was set at run time. */
    private Levels configured;

    LevelControl(RunningEngine engine, Levels configured) {
        this.engine = engine;
        this.configured = configured;
        this.levels = configured;
    }

    /** The levels of the components, apart from the recorder's. */
    public Levels current() {
        return levels;
    }

    /** The root is the empty component. A negative threshold makes a component inherit, and the root as configured. */
    public synchronized void setThreshold(String component, int threshold) {
        if (component.isEmpty()) {
            change(levels.withRoot(threshold < 0 ? configured.threshold(null) : threshold));
        } else {
            change(threshold < 0 ? levels.without(component) : levels.with(component, threshold));
        }
    }

    synchronized void setAll(String spec) {
        Configuration configuration = new Configuration(false);
        configuration.putAll(List.of(new Setting("level", spec, "setLevels")));
        change(configuration.settings("").levels(Level.INFO.ordinal()));
    }

    /** Applies what the configuration has changed. What was set at run time stays. */
    synchronized void reconfigure(Levels next) {
        change(levels.changed(configured, next));
        configured = next;
    }

    /** Before the start: keeps what was set at run time on the previous engine. */
    synchronized void inherit(LevelControl previous) {
        levels = previous.levels.changed(previous.configured, configured);
    }

    private void change(Levels next) {
        levels = next;
        publish();
    }

    synchronized void publish() {
        engine.publishRules();
    }
}
