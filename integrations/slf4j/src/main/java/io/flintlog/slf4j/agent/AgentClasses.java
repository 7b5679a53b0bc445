package io.flintlog.slf4j.agent;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Finds and calls the agent's classes. */
final class AgentClasses {
    static final String AGENT = "io.opentelemetry.javaagent.";
    static final String API = AGENT + "shaded.io.opentelemetry.";

    private AgentClasses() {}

    /** The name is that of OpenTelemetry's own class, after "io.opentelemetry.". */
    static Class<?> api(String name) throws ClassNotFoundException {
        return Class.forName(API + name, false, null);
    }

    static Class<?> bootstrap(String name) throws ClassNotFoundException {
        return Class.forName(AGENT + "bootstrap." + name, false, null);
    }

    /** For a method that returns a value. The target is null if the method is static. */
    static Object get(Method method, @Nullable Object target, Object... arguments) {
        return requireNonNull(call(method, target, arguments));
    }

    static @Nullable Object call(Method method, @Nullable Object target, Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException failure) {
            throw new IllegalStateException(
                    "the agent's " + method.getName() + "() threw " + failure.getCause(), failure.getCause());
        } catch (IllegalAccessException notPublic) {
            throw new IllegalStateException(notPublic);
        }
    }
}
