package io.flintlog.internal.values;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Recognises what Hibernate has not loaded yet, so that a log call runs no query. Hibernate is called by reflection. */
final class LazyData {
    static final String NOT_LOADED = "[not loaded]";
    private static final String MIGHT_LOAD = "[not read: it might load lazy data]";

    private static final int PROXY = 1;
    private static final int COLLECTION = 2;

    /** The entity's bytecode was changed, so that it loads its own fields. */
    private static final int ENHANCED = 4;

    private static final int ENTITY = 8;
    private static final int VIEW = 16;

    private static volatile @Nullable TraitsByClass traitsByClass;

    /** The methods of the class {@code Hibernate} that each lazy type sees, by name. */
    private static volatile @Nullable MethodsByClass methodsByClass;

    /** Null until it is first needed. */
    private static volatile @Nullable Boolean hibernatePresent;

    private LazyData() {}

    private static int traitsOf(Class<?> type) {
        return switch (type.getName()) {
            case "org.hibernate.proxy.HibernateProxy" -> PROXY;
            case "org.hibernate.collection.spi.PersistentCollection" -> COLLECTION;
            case "org.hibernate.engine.spi.PersistentAttributeInterceptable" -> ENHANCED;
            default -> !Types.isJdk(type) && isMapped(type) ? ENTITY : 0;
        };
    }

    private static boolean isMapped(Class<?> type) {
        try {
            for (Annotation annotation : type.getDeclaredAnnotations()) {
                if (annotation
                        .annotationType()
                        .getName()
                        .matches("(jakarta|javax)\\.persistence\\.(Entity|Embeddable)")) {
                    return true;
                }
            }
            return false;
        } catch (LinkageError annotationOfMissingType) {
            return false;
        }
    }

    /** Without Hibernate, no call pays for a search. */
    static boolean isPossible() {
        Boolean present = hibernatePresent;
        if (present == null) {
            present = hasHibernate(LazyData.class.getClassLoader())
                    || hasHibernate(Thread.currentThread().getContextClassLoader());
            hibernatePresent = present;
        }
        return present;
    }

    private static boolean hasHibernate(@Nullable ClassLoader loader) {
        try {
            Class.forName("org.hibernate.Hibernate", false, loader);
            return true;
        } catch (ClassNotFoundException | LinkageError absent) {
            return false;
        }
    }

    static boolean isProxy(Class<?> type) {
        return (traitsByClass().get(type) & PROXY) != 0;
    }

    static boolean isCollection(Class<?> type) {
        return (traitsByClass().get(type) & COLLECTION) != 0;
    }

    /** Whether {@link #isUnloaded} can be true for an instance. */
    static boolean canBeUnloaded(Class<?> type) {
        return (traitsByClass().get(type) & ~ENTITY) != 0;
    }

    /** Whether any use of the value itself would run a query. */
    static boolean isUnloaded(Object value) {
        int traits = traitsByClass().get(value.getClass());
        if (traits == VIEW) {
            Object backing = isPossible() ? CollectionViews.backing(value) : null;
            return backing != null && isUnloaded(backing);
        }
        return (traits & ~ENTITY) != 0 && !(Boolean) call("isInitialized", value);
    }

    /** The entity behind a loaded proxy; any other value itself. */
    static Object target(Object value) {
        return isProxy(value.getClass()) ? call("unproxy", value) : value;
    }

    static Object targetOrMark(Object proxy) {
        return isUnloaded(proxy) ? NOT_LOADED : target(proxy);
    }

    /**
     * The mark to log in place of a property whose getter could run a query; null if the getter is safe.
     *
     * @param field the field that holds the property; null if it is computed, and so may read any of them
     */
    static @Nullable String markForProperty(Object bean, @Nullable Field field) {
        int traits = traitsByClass().get(bean.getClass());
        if (!isPossible()) {
            return null;
        }
        if (field == null) {
            return reachesUnloaded(bean) ? MIGHT_LOAD : null;
        }
        if ((traits & ENHANCED) != 0 && !isLoaded(bean, field)) {
            return NOT_LOADED;
        }
        // The field, not the getter's result: a getter may copy the collection.
        Object value = ObjectGraph.read(field, bean);
        return value != null && isUnloaded(value) ? NOT_LOADED : null;
    }

    @SuppressWarnings("ReferenceEquality") // an entity's equals() may load it
    private static boolean reachesUnloaded(Object bean) {
        ObjectGraph.Result result = ObjectGraph.search(
                bean, value -> isUnloaded(value) || hasUnloadedField(value), value -> value == bean || isEntity(value));
        return result == ObjectGraph.Result.FOUND || (result == ObjectGraph.Result.TOO_LARGE && isEntity(bean));
    }

    private static boolean isEntity(Object value) {
        return (traitsByClass().get(value.getClass()) & (ENTITY | ENHANCED)) != 0;
    }

    private static boolean hasUnloadedField(Object value) {
        return (traitsByClass().get(value.getClass()) & (ENHANCED | PROXY)) == ENHANCED
                && !ObjectGraph.fieldsOf(value.getClass()).stream().allMatch(field -> isLoaded(value, field));
    }

    private static boolean isLoaded(Object entity, Field field) {
        return (Boolean) call("isPropertyInitialized", entity, field.getName());
    }

    private static Object call(String method, Object... arguments) {
        try {
            return requireNonNull(methodsByClass().get(arguments[0].getClass()).get(method))
                    .invoke(null, arguments);
        } catch (ReflectiveOperationException failed) {
            throw new IllegalStateException(failed);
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
            if (Types.isJdk(type)) {
                return CollectionViews.isView(type) ? VIEW : 0;
            }
            if (!isPossible()) {
                // An application server may load Hibernate with an application, where our class loader cannot see it.
                ClassLoader loader = type.getClassLoader();
                if (Objects.equals(loader, LazyData.class.getClassLoader()) || !hasHibernate(loader)) {
                    return 0;
                }
                hibernatePresent = true;
            }
            int traits = 0;
            for (Class<?> supertype : Types.withSupertypes(type)) {
                traits |= traitsOf(supertype);
            }
            return traits;
        }
    }

    private static MethodsByClass methodsByClass() {
        MethodsByClass known = methodsByClass;
        if (known == null) {
            known = new MethodsByClass();
            methodsByClass = known;
        }
        return known;
    }

    private static final class MethodsByClass extends ClassValue<Map<String, Method>> {
        @Override
        protected Map<String, Method> computeValue(Class<?> type) {
            try {
                Class<?> api = Class.forName("org.hibernate.Hibernate", false, type.getClassLoader());
                return Map.of(
                        "isInitialized", api.getMethod("isInitialized", Object.class),
                        "isPropertyInitialized", api.getMethod("isPropertyInitialized", Object.class, String.class),
                        "unproxy", api.getMethod("unproxy", Object.class));
            } catch (ReflectiveOperationException unknownVersion) {
                throw new IllegalStateException(unknownVersion);
            }
        }
    }
}
