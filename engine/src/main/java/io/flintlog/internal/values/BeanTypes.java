package io.flintlog.internal.values;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What reflection says of an application's class. It needs no Jackson, so it also answers when Jackson cannot load. */
final class BeanTypes {
    private static final int HAS_PROPERTIES = 1;
    private static final int ANNOTATED = 2;
    private static final int NEEDS_JACKSON_2 = 4;
    private static final int NEEDS_JACKSON_3 = 8;

    private static volatile @Nullable TraitsByClass traitsByClass;

    private BeanTypes() {}

    /** Whether Jackson has something to write or to hide. Only a class with neither may be logged by toString(). */
    static boolean hasProperties(Class<?> type) {
        return (traitsByClass().get(type) & (HAS_PROPERTIES | ANNOTATED)) != 0;
    }

    /** Whether the class tells Jackson how to write it, by an annotation or an interface. */
    static boolean isAnnotated(Class<?> type) {
        return !Types.isJdk(type) && (traitsByClass().get(type) & ANNOTATED) != 0;
    }

    /** Whether it uses a part of Jackson 2, such as {@code @JsonSerialize}, that Jackson 3 would ignore. */
    static boolean needsJackson2(Class<?> type) {
        return (traitsByClass().get(type) & NEEDS_JACKSON_2) != 0;
    }

    /** Whether it uses a part of Jackson 3 that Jackson 2 would ignore, and none that only Jackson 2 reads. */
    static boolean needsJackson3(Class<?> type) {
        return (traitsByClass().get(type) & (NEEDS_JACKSON_2 | NEEDS_JACKSON_3)) == NEEDS_JACKSON_3;
    }

    private static int traits(Class<?> type) {
        int traits = Iterable.class.isAssignableFrom(type) ? HAS_PROPERTIES : 0;
        Set<Class<?>> seenAnnotations = new HashSet<>();
        for (Class<?> declaring : Types.withSupertypes(type)) {
            if (declaring != Object.class) {
                traits |= ofName(declaring.getName()) | ofMembers(declaring, seenAnnotations);
            }
        }
        return traits;
    }

    private static int ofMembers(Class<?> type, Set<Class<?>> seen) {
        int traits = ofAnnotations(type, seen);
        for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())) {
                traits |= type.isRecord() || Modifier.isPublic(field.getModifiers()) ? HAS_PROPERTIES : 0;
                traits |= ofAnnotations(field, seen);
            }
        }
        for (Method method : type.getDeclaredMethods()) {
            traits |= (isGetter(method) ? HAS_PROPERTIES : 0) | ofAnnotations(method, seen);
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            for (Parameter parameter : constructor.getParameters()) {
                traits |= ofAnnotations(parameter, seen);
            }
        }
        return traits;
    }

    private static boolean isGetter(Method method) {
        Class<?> result = method.getReturnType();
        String name = method.getName();
        boolean isNamedSo = (result == boolean.class || result == Boolean.class)
                ? name.matches("(is|get).+")
                : result != void.class && name.matches("get.+") && !name.equals("getMetaClass");
        return isNamedSo
                && method.getParameterCount() == 0
                && Modifier.isPublic(method.getModifiers())
                && !Modifier.isStatic(method.getModifiers());
    }

    private static int ofAnnotations(AnnotatedElement element, Set<Class<?>> seen) {
        int traits = 0;
        for (Annotation annotation : element.getDeclaredAnnotations()) {
            Class<?> type = annotation.annotationType();
            if (!Types.isJdk(type) && seen.add(type)) {
                // An application's annotation can bundle Jackson's.
                traits |= ofName(type.getName()) | ofAnnotations(type, seen);
            }
        }
        return traits;
    }

    private static int ofName(String name) {
        if (name.startsWith("com.fasterxml.jackson.databind.")) {
            return ANNOTATED | NEEDS_JACKSON_2;
        }
        if (name.startsWith("tools.jackson.databind.")) {
            return ANNOTATED | NEEDS_JACKSON_3;
        }
        return name.startsWith("com.fasterxml.jackson.annotation.") ? ANNOTATED : 0;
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
            try {
                return traits(type);
            } catch (LinkageError memberOfMissingType) {
                // It may have hidden properties, so its toString() must not be used.
                return HAS_PROPERTIES;
            }
        }
    }
}
