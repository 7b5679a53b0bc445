package io.flintlog.internal.config;

import io.flintlog.internal.diagnostics.Diagnostics;
import java.lang.reflect.InvocationTargetException;
import java.util.List;

/** Makes objects of the application's classes that a key names. */
final class NamedClasses {
    private NamedClasses() {}

    /** Adds a new object of the class to the list, or rejects the key. */
    static <T> void add(String name, Class<T> type, List<T> all, ScopedSettings settings, String key) {
        String problem;
        try {
            Class<?> named = load(name);
            if (type.isAssignableFrom(named)) {
                all.add(type.cast(named.getConstructor().newInstance()));
                return;
            }
            problem = name + " does not implement " + type.getName();
        } catch (ClassNotFoundException missing) {
            problem = "there is no class " + name;
        } catch (NoSuchMethodException | IllegalAccessException | InstantiationException unusable) {
            problem = name + " must be a public class with a public constructor that takes nothing";
        } catch (InvocationTargetException | LinkageError broken) {
            Throwable cause = broken.getCause();
            problem = "cannot make " + name + ": " + Diagnostics.describe(cause != null ? cause : broken);
        }
        settings.reject(key, problem, "going on without it");
    }

    private static Class<?> load(String name) throws ClassNotFoundException {
        try {
            return Class.forName(name, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException notTheApplications) {
            return Class.forName(name, false, NamedClasses.class.getClassLoader());
        }
    }
}
