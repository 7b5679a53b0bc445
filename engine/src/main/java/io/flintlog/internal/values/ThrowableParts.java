package io.flintlog.internal.values;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the parts of one exception. Its class can override each of them with code that fails; nothing here throws. */
final class ThrowableParts {
    static final StackTraceElement[] NO_FRAMES = {};

    private static final int OWN_HEADING = 1;
    private static final int OWN_PRINTING = 2;
    private static final int SQL = 4;

    /** Looked up once per class, so that an ordinary exception pays for no toString() and no printStackTrace(). */
    private static volatile @Nullable TraitsByClass traitsByClass;

    private ThrowableParts() {}

    private static boolean overrides(Class<?> type, String method, Class<?>... parameters) {
        try {
            return type.getMethod(method, parameters).getDeclaringClass() != Throwable.class;
        } catch (NoSuchMethodException | LinkageError cannotTell) {
            return true;
        }
    }

    private static boolean has(Throwable failure, int trait) {
        return (traitsByClass().get(failure.getClass()) & trait) != 0;
    }

    /** The message or, if there is none, the localised one. */
    static @Nullable String message(Throwable failure) {
        try {
            String message = failure.getMessage();
            return message == null && has(failure, OWN_HEADING) ? failure.getLocalizedMessage() : message;
        } catch (Throwable broken) {
            return UserCode.placeholder("message", broken);
        }
    }

    /** The first line that Java prints for the exception; null if it is the usual one for this message. */
    static @Nullable String heading(Throwable failure, @Nullable String message) {
        if (!has(failure, OWN_HEADING)) {
            return null;
        }
        String usual = failure.getClass().getName() + (message == null ? "" : ": " + message);
        try {
            String own = failure.toString();
            return usual.equals(own) ? null : own;
        } catch (Throwable broken) {
            return usual + " " + UserCode.placeholder("toString()", broken);
        }
    }

    static StackTraceElement[] frames(Throwable failure) {
        try {
            return requireNonNull(failure.getStackTrace());
        } catch (Throwable broken) {
            return NO_FRAMES;
        }
    }

    static @Nullable Throwable cause(Throwable failure) {
        try {
            return failure.getCause();
        } catch (Throwable broken) {
            return null;
        }
    }

    /** The next exception of an SQL chain. */
    static @Nullable Throwable next(Throwable failure) {
        try {
            return has(failure, SQL) ? Sql.next(failure) : null;
        } catch (Throwable broken) {
            return null;
        }
    }

    /** The lines of an overridden printStackTrace(), up to so many bytes; none for an exception that has Java's own. */
    static List<String> ownPrinting(Throwable failure, int maxBytes) {
        if (!has(failure, OWN_PRINTING)) {
            return List.of();
        }
        ByteArrayOutputStream printed = new ByteArrayOutputStream() {
            @Override
            public synchronized void write(byte[] bytes, int offset, int length) {
                super.write(bytes, offset, Math.max(0, Math.min(length, maxBytes - size())));
            }
        };
        try (PrintWriter writer = new PrintWriter(printed, false, UTF_8)) {
            if (overrides(failure.getClass(), "printStackTrace", PrintWriter.class)) {
                failure.printStackTrace(writer);
            } else {
                failure.printStackTrace(new PrintStream(printed, true, UTF_8));
            }
        } catch (Throwable broken) {
            // The lines so far still count, and the usual parts have been read already.
        }
        return printed.toString(UTF_8).lines().toList();
    }

    private static final class Sql {
        static @Nullable Throwable next(Throwable failure) {
            return ((SQLException) failure).getNextException();
        }
    }

    private static TraitsByClass traitsByClass() {
        TraitsByClass known = traitsByClass;
        if (known == null) {
            known = new TraitsByClass();
            traitsByClass = known;
        }
        return known;
    }

    private static final class TraitsByClass extends ClassValue<Integer> {
        @Override
        protected Integer computeValue(Class<?> type) {
            boolean ownHeading = overrides(type, "toString") || overrides(type, "getLocalizedMessage");
            boolean ownPrinting = overrides(type, "printStackTrace", PrintWriter.class)
                    || overrides(type, "printStackTrace", PrintStream.class);
            // By name, since the module java.sql may be absent.
            boolean isSql = Types.hasSupertypeEndingIn(type, "java.sql.SQLException");
            return (ownHeading ? OWN_HEADING : 0) | (ownPrinting ? OWN_PRINTING : 0) | (isSql ? SQL : 0);
        }
    }
}
