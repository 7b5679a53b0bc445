package io.flintlog.internal.diagnostics;

import org.jspecify.annotations.Nullable;

/** The class loader that loaded Flintlog. */
public final class OwnLoader {
    /** These live as long as the JVM, and their applications care about start-up time. */
    private static final String[] PERMANENT = {
        "org.springframework.boot.loader.", "com.amazonaws.services.lambda.", "lambdainternal."
    };

    private OwnLoader() {}

    /** Runs the static initialisers of Flintlog's classes now. One that fails later, for lack of stack or heap, fails for good. */
    public static void initialise(Class<?>... types) {
        for (Class<?> type : types) {
            try {
                Class.forName(type.getName(), true, type.getClassLoader());
            } catch (ClassNotFoundException loadedAlready) {
                throw new IllegalStateException(loadedAlready);
            }
        }
    }

    /** Whether Flintlog is on the class path of a JVM, and not in a module, a container or a native image. */
    public static boolean isClassPath() {
        return ClassLoader.getSystemClassLoader().equals(OwnLoader.class.getClassLoader())
                && !OwnLoader.class.getModule().isNamed()
                && System.getProperty("jdk.module.path") == null
                && System.getProperty("org.graalvm.nativeimage.imagecode") == null;
    }

    /** The loader, if it may be closed while the JVM goes on, as that of a web application is; else null. */
    public static @Nullable ClassLoader ifTemporary() {
        ClassLoader own = OwnLoader.class.getClassLoader();
        if (own == null || own.equals(ClassLoader.getSystemClassLoader())) {
            return null;
        }
        for (String prefix : PERMANENT) {
            if (own.getClass().getName().startsWith(prefix)) {
                return null;
            }
        }
        return own;
    }
}
