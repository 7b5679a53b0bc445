package io.flintlog.internal.values;

import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import org.jspecify.annotations.Nullable;

/** Writes one property of a bean, for either Jackson: it skips lazy data, and turns a failure into a placeholder. */
final class PropertyGuard {
    /** Jackson's own way to write the property. */
    interface Write {
        void run() throws Exception;
    }

    /** Null if the property is computed, or its field cannot be read. */
    private final @Nullable Field field;

    private final boolean isComputed;

    /** The member is the property's getter or field. */
    PropertyGuard(Class<?> beanType, @Nullable Member member) {
        this.field = member == null ? null : fieldBehind(beanType, member.getName());
        this.isComputed = field == null && !(member instanceof Field);
    }

    private static @Nullable Field fieldBehind(Class<?> beanType, String member) {
        String property = member.replaceFirst("^(get|is)(?=.)", "");
        for (Field field : ObjectGraph.fieldsOf(beanType)) {
            String name = field.getName();
            if (name.equals(member) || name.equalsIgnoreCase(property) || name.equalsIgnoreCase("_" + property)) {
                return field;
            }
        }
        return null;
    }

    void write(Object bean, String name, FieldTree tree, Write write) {
        int depth = tree.depth();
        try {
            String mark = field != null || isComputed ? LazyData.markForProperty(bean, field) : null;
            if (mark == null) {
                write.run();
            } else {
                tree.name(name);
                tree.value(mark);
            }
        } catch (Throwable failure) {
            if (FieldTree.isStop(failure)) {
                tree.closeTo(depth);
            } else {
                tree.failedProperty(depth, name, placeholder(bean, name, failure));
            }
        }
    }

    private static String placeholder(Object bean, String name, Throwable failure) {
        Throwable fromGetter = failure instanceof InvocationTargetException ? failure.getCause() : null;
        if (fromGetter != null) {
            return UserCode.placeholder(name, fromGetter);
        }
        Beans.reportOnce(bean.getClass(), failure);
        return UserCode.placeholderWithoutMessage(name, Beans.reasonOf(failure));
    }
}
