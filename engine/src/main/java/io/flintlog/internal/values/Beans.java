package io.flintlog.internal.values;

import io.flintlog.Loggable;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.event.Field;
import io.flintlog.internal.event.Limits;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Freezes records and beans by running Jackson's own serializers, so that annotations such as {@code @JsonIgnore} keep
 * secrets out of the log.
 *
 * <p>When Jackson fails, the value is a placeholder. Never fall back on {@code toString()} or on reflection: both show
 * what the annotations hide.
 */
final class Beans {
    private static final Jackson JACKSON_2 = new Jackson(2);
    private static final Jackson JACKSON_3 = new Jackson(3);

    private static final ClassValue<AtomicBoolean> REPORTED = new ClassValue<>() {
        @Override
        protected AtomicBoolean computeValue(Class<?> type) {
            return new AtomicBoolean();
        }
    };

    private Beans() {}

    static Field capture(String key, Object bean, ValueCapture capture) {
        Class<?> type = bean.getClass();
        FieldTree tree = new FieldTree(key, capture);
        String placeholder;
        try {
            if (capture.budget.limits.mapper() instanceof OwnMapper own && own.canRead(type)) {
                own.reader.read(bean, tree);
                return tree.result();
            }
            Jackson jackson = jacksonFor(type);
            BeanReader reader = jackson.reader();
            if (reader != null) {
                reader.read(bean, tree);
                return tree.result();
            }
            jackson.reportOnce();
            placeholder = "[unreadable " + type.getName() + ": Jackson cannot be loaded]";
        } catch (Throwable failure) {
            tree.closeTo(0);
            if (FieldTree.isStop(failure)) {
                return tree.result();
            }
            reportOnce(type, failure);
            placeholder = UserCode.placeholderWithoutMessage(type.getName(), reasonOf(failure));
        }
        return Field.of(key, capture.budget.mark(placeholder));
    }

    /** Whether an object of this class is read by Jackson, and not by {@code toString()}. */
    static boolean isBean(Class<?> type, Limits limits) {
        return !Types.isOpaque(type)
                && (BeanTypes.hasProperties(type)
                        || (limits.mapper() instanceof OwnMapper own && own.reader.hasOwnWayFor(type)));
    }

    /** Jackson 3 stands in when Jackson 2 cannot load, as it cannot with the older annotations that Jackson 3 brings. */
    private static Jackson jacksonFor(Class<?> type) {
        if (BeanTypes.needsJackson3(type)) {
            return JACKSON_3;
        }
        boolean standsIn = JACKSON_2.reader() == null && !BeanTypes.needsJackson2(type) && JACKSON_3.reader() != null;
        return standsIn ? JACKSON_3 : JACKSON_2;
    }

    /** Whether Jackson gives values of this type back to {@link ValueCapture}, so that they read as outside a bean. */
    static boolean isGivenBack(Class<?> type) {
        if (Loggable.class.isAssignableFrom(type)) {
            return true;
        }
        if (Map.Entry.class.isAssignableFrom(type)
                || Map.class.isAssignableFrom(type)
                || Collection.class.isAssignableFrom(type)) {
            return false;
        }
        return Types.isOpaque(type) || !(Number.class.isAssignableFrom(type) || BeanTypes.hasProperties(type));
    }

    /** Whether {@link MapKey} writes keys of this type. For the rest, Jackson has better text than toString(). */
    static boolean isKeyGivenBack(Class<?> type) {
        return type != Date.class
                && type != Class.class
                && type != byte[].class
                && !Calendar.class.isAssignableFrom(type)
                && !Enum.class.isAssignableFrom(type);
    }

    /** The text of a key when a custom serializer writes to a generator of its own, where it cannot be frozen. */
    static String keyForOtherGenerator(Object key) {
        return MapKey.mayHideSomething(key) ? "[unreadable key]" : String.valueOf(key);
    }

    static void reportOnce(Class<?> type, Throwable failure) {
        Throwable reason = reasonOf(failure);
        // A caller that is out of stack or heap says nothing about the class.
        if (!(reason instanceof VirtualMachineError) && !REPORTED.get(type).getAndSet(true)) {
            Diagnostics.report("Jackson cannot write " + type.getName() + ", so a placeholder is logged: "
                    + (speaksOfCodeOnly(reason)
                            ? Diagnostics.describe(reason)
                            : reason.getClass().getName())
                    + "; implement Loggable, or set objects=text");
        }
    }

    /** What a serializer threw, without the exceptions that Jackson wraps around it. */
    static Throwable reasonOf(Throwable failure) {
        Throwable cause = isJacksons(failure) && !speaksOfCodeOnly(failure) ? failure.getCause() : null;
        return cause == null ? failure : cause;
    }

    private static boolean isJacksons(Throwable failure) {
        String name = failure.getClass().getName();
        return name.startsWith("com.fasterxml.jackson.") || name.startsWith("tools.jackson.");
    }

    /** The message of any other failure may quote the value that a serializer was meant to mask. */
    private static boolean speaksOfCodeOnly(Throwable failure) {
        String name = failure.getClass().getSimpleName();
        return failure instanceof LinkageError
                || name.equals("InaccessibleObjectException")
                || (isJacksons(failure) && name.equals("InvalidDefinitionException"));
    }

    /** Loads a version of Jackson when the first bean needs it. */
    private static final class Jackson {
        private final int version;
        private final AtomicBoolean reported = new AtomicBoolean();
        private volatile @Nullable BeanReader reader;
        private volatile @Nullable String loadFailure;

        Jackson(int version) {
            this.version = version;
        }

        /** Null if it cannot load. Two threads may both make a reader, which is harmless; a lock could deadlock. */
        @Nullable
        BeanReader reader() {
            if (reader == null && loadFailure == null) {
                try {
                    reader = version == 2 ? new Jackson2Reader() : new Jackson3Reader();
                } catch (LinkageError | RuntimeException failure) {
                    loadFailure = Diagnostics.describe(failure);
                }
            }
            return reader;
        }

        void reportOnce() {
            if (!reported.getAndSet(true)) {
                Diagnostics.report("Jackson " + version + " cannot be loaded, so records and beans are logged as"
                        + " placeholders: " + loadFailure + "; import jackson-bom to give its jars one version, or set"
                        + " objects=text");
            }
        }
    }
}
