package io.flintlog.testing;

import io.flintlog.Engine;
import io.flintlog.internal.config.LevelNames;
import io.flintlog.internal.engine.GlobalEngine;
import io.flintlog.internal.engine.RunningEngine;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.platform.commons.support.AnnotationSupport;

/** What {@link CaptureLogs} does. */
final class CaptureExtension implements BeforeEachCallback, AfterEachCallback, ParameterResolver {
    private static final ExtensionContext.Namespace NAMESPACE =
            ExtensionContext.Namespace.create(CaptureExtension.class);
    private static final String LEVELS_BEFORE = "levels";

    @Override
    public void beforeEach(ExtensionContext context) {
        String levels = levelsFor(context);
        if (!levels.isEmpty()) {
            RunningEngine engine = GlobalEngine.started();
            context.getStore(NAMESPACE)
                    .put(LEVELS_BEFORE, LevelNames.show(engine.levels().current()));
            engine.setLevels(levels);
        }
        CapturedLogs logs = new CapturedLogs();
        context.getStore(NAMESPACE).put(CapturedLogs.class, logs);
        logs.start();
    }

    /** The method's, or else those of the nearest class that sets some. */
    private static String levelsFor(ExtensionContext context) {
        return AnnotationSupport.findAnnotation(context.getElement(), CaptureLogs.class)
                .map(CaptureLogs::levels)
                .filter(levels -> !levels.isEmpty())
                .or(() -> context.getParent().map(CaptureExtension::levelsFor))
                .orElse("");
    }

    @Override
    public void afterEach(ExtensionContext context) {
        CapturedLogs logs = context.getStore(NAMESPACE).remove(CapturedLogs.class, CapturedLogs.class);
        if (logs != null) {
            logs.stop();
        }
        String levels = context.getStore(NAMESPACE).remove(LEVELS_BEFORE, String.class);
        Engine engine = GlobalEngine.running();
        if (levels != null && engine != null) {
            engine.setLevels(levels);
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == CapturedLogs.class;
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        CapturedLogs logs = context.getStore(NAMESPACE).get(CapturedLogs.class, CapturedLogs.class);
        if (logs == null) {
            throw new ParameterResolutionException(
                    "CapturedLogs belongs to one test: take it in a @Test, @BeforeEach or @AfterEach method");
        }
        return logs;
    }
}
