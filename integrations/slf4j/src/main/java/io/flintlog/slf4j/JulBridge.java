package io.flintlog.slf4j;

import io.flintlog.internal.engine.GlobalEngine;
import io.flintlog.internal.engine.LoaderWatch;
import io.flintlog.internal.event.Levels;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.logging.ConsoleHandler;
import java.util.logging.Handler;
import java.util.logging.LogManager;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of java.util.logging's console handler, and keeps its levels in step with Flintlog's, so that a
 * disabled call stays cheap. This happens when SLF4J or the global engine starts. A program that touches neither gives
 * this class's name in {@code -Djava.util.logging.config.class}.
 */
public final class JulBridge {
    private static final JulHandler HANDLER = new JulHandler();
    private static final Runnable RELEASE = JulBridge::release;
    private static final Runnable AFTER_NEW_CONFIGURATION = JulBridge::applyAgain;

    /** The loggers whose level we have set. java.util.logging would forget one that nobody holds. */
    private static final List<Logger> levelled = new ArrayList<>();

    private static final List<Handler> displaced = new ArrayList<>();
    private static volatile @Nullable Levels followed;

    /** The root's own level, from before it followed ours. */
    private static java.util.logging.@Nullable Level rootLevel;

    /** For {@code java.util.logging.config.class}. */
    public JulBridge() {
        awaitEngine();
    }

    /** Until an engine says otherwise, every record comes to the handler, and the first one starts the engine. */
    static void awaitEngine() {
        // Our lock is taken only once java.util.logging has started, since its start may call us.
        Logger root = Logger.getLogger("");
        synchronized (HANDLER) {
            if (followed == null && GlobalEngine.running() == null && root != null) {
                follow(new Levels(0));
                LoaderWatch.add(RELEASE, List.of(JulBridge.class));
            }
        }
    }

    static void follow(Levels levels) {
        Logger root = Logger.getLogger("");
        synchronized (HANDLER) {
            if (followed == null) {
                rootLevel = root.getLevel();
                LogManager.getLogManager().addConfigurationListener(AFTER_NEW_CONFIGURATION);
            }
            followed = levels;
            for (Handler handler : root.getHandlers()) {
                if (handler.getClass() == ConsoleHandler.class) {
                    root.removeHandler(handler);
                    displaced.add(handler);
                }
            }
            reattach();
            setLevels(root, levels);
        }
    }

    private static void setLevels(Logger root, Levels levels) {
        Set<String> names = new HashSet<>(levels.rules().keySet());
        names.addAll(Component.TRANSPORTS);
        List<Logger> stale = new ArrayList<>(levelled);
        levelled.clear();
        for (String name : names) {
            Logger logger = Logger.getLogger(name);
            logger.setLevel(JdkLevels.admitting(
                    Math.max(Component.floorOf(name), Math.min(levels.threshold(name), levels.recordFrom()))));
            levelled.add(logger);
            stale.remove(logger);
        }
        for (Logger logger : stale) {
            logger.setLevel(null);
        }
        root.setLevel(JdkLevels.admitting(Math.min(levels.threshold(null), levels.recordFrom())));
    }

    private static void applyAgain() {
        synchronized (HANDLER) {
            if (followed != null) {
                displaced.clear();
                follow(followed);
            }
        }
    }

    /** Takes no lock: a reset calls this while it holds java.util.logging's own, which {@link #follow} may be waiting for. */
    static void reattach() {
        Logger root = Logger.getLogger("");
        if (followed != null && !List.of(root.getHandlers()).contains(HANDLER)) {
            root.addHandler(HANDLER);
        }
    }

    /** Puts back what was there, so that java.util.logging does not keep our class loader alive. */
    static void release() {
        LoaderWatch.remove(RELEASE);
        synchronized (HANDLER) {
            if (followed == null) {
                return;
            }
            followed = null;
            Logger root = Logger.getLogger("");
            LogManager.getLogManager().removeConfigurationListener(AFTER_NEW_CONFIGURATION);
            root.removeHandler(HANDLER);
            displaced.forEach(root::addHandler);
            displaced.clear();
            levelled.forEach(logger -> logger.setLevel(null));
            levelled.clear();
            root.setLevel(Objects.requireNonNullElse(rootLevel, java.util.logging.Level.INFO));
        }
    }
}
