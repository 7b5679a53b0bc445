package io.flintlog.internal.values;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Sorts classes by what they extend. Other libraries' types are known by name, so that none of them has to be present.
 */
final class Types {
    private static volatile @Nullable OpaqueByClass opaqueByClass;

    private Types() {}

    static boolean isJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }

    /**
     * Whether the type's getters must not be called. The JDK's can block or do I/O, reading an iterator uses it up, and
     * those of a protobuf message lead to its whole schema.
     */
    static boolean isOpaque(Class<?> type) {
        return opaqueByClass().get(type);
    }

    private static boolean isProtobuf(Class<?> type) {
        boolean isContainer = Collection.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
        // The end of the name only, since gRPC, Hadoop and others move protobuf to a package of their own.
        return (type.getName().startsWith("com.google.protobuf.") && !isContainer && !type.isEnum())
                || hasSupertypeEndingIn(type, ".protobuf.MessageLiteOrBuilder");
    }

    static boolean hasSupertypeEndingIn(Class<?> type, String nameEnd) {
        for (Class<?> supertype : withSupertypes(type)) {
            if (supertype.getName().endsWith(nameEnd)) {
                return true;
            }
        }
        return false;
    }

    /** The type, and every class and interface that it extends. */
    static List<Class<?>> withSupertypes(Class<?> type) {
        List<Class<?>> all = new ArrayList<>();
        all.add(type);
        for (int i = 0; i < all.size(); i++) {
            Class<?> superclass = all.get(i).getSuperclass();
            if (superclass != null) {
                all.add(superclass);
            }
            for (Class<?> implemented : all.get(i).getInterfaces()) {
                if (!all.contains(implemented)) {
                    all.add(implemented);
                }
            }
        }
        return all;
    }

    private static OpaqueByClass opaqueByClass() {
        OpaqueByClass known = opaqueByClass;
        if (known == null) {
            known = new OpaqueByClass();
            opaqueByClass = known;
        }
        return known;
    }

    private static final class OpaqueByClass extends ClassValue<Boolean> {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return isJdk(type)
                    || Throwable.class.isAssignableFrom(type)
                    || Iterator.class.isAssignableFrom(type)
                    || Thread.class.isAssignableFrom(type)
                    || Dates.isDate(type)
                    || type.getName().startsWith("org.joda.time.")
                    || isProtobuf(type);
        }
    }
}
