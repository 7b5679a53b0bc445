package io.flintlog.internal.values;

import com.fasterxml.jackson.annotation.JsonFormat;
import io.flintlog.Loggable;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.TreeNode;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.Serializers;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.impl.UnknownSerializer;
import tools.jackson.databind.ser.jdk.JDKKeySerializers;
import tools.jackson.databind.type.CollectionType;
import tools.jackson.databind.type.MapType;

/** Reads beans with the application's Jackson 3. {@link Jackson2Reader} has the same parts; change the two together. */
final class Jackson3Reader implements BeanReader {
    /** The application's mapper without our additions; null if it gave none. */
    private final @Nullable ObjectMapper original;

    private final Map<Class<?>, Boolean> ownWays = Collections.synchronizedMap(new WeakHashMap<>());
    private final ObjectMapper mapper;

    Jackson3Reader() {
        this(null, JsonMapper.builderWithJackson2Defaults());
    }

    private Jackson3Reader(@Nullable ObjectMapper original, MapperBuilder<?, ?> base) {
        this.original = original;
        this.mapper = base.disable(
                        SerializationFeature.FAIL_ON_SELF_REFERENCES,
                        SerializationFeature.FAIL_ON_EMPTY_BEANS,
                        SerializationFeature.INDENT_OUTPUT,
                        SerializationFeature.WRAP_ROOT_VALUE,
                        SerializationFeature.CLOSE_CLOSEABLE)
                .serializerFactory(base.serializerFactory()
                        .withAdditionalSerializers(new OwnSerializers())
                        .withSerializerModifier(new Guards()))
                .build();
    }

    static BeanReader following(Object applicationsMapper) {
        ObjectMapper original = (ObjectMapper) applicationsMapper;
        return new Jackson3Reader(original, original.rebuild());
    }

    @Override
    public boolean hasOwnWayFor(Class<?> type) {
        if (original == null || Types.isOpaque(type) || Loggable.class.isAssignableFrom(type)) {
            return false;
        }
        Boolean known = ownWays.get(type);
        if (known == null) {
            known = isCustomised(type, original);
            ownWays.put(type, known);
        }
        return known;
    }

    private static boolean isCustomised(Class<?> type, ObjectMapper mapper) {
        try {
            return mapper.serializationConfig().findMixInClassFor(type) != null
                    || !(mapper._serializationContext().findValueSerializer(type) instanceof UnknownSerializer);
        } catch (JacksonException broken) {
            // Its toString() may show what the mapper was meant to hide.
            return true;
        }
    }

    @Override
    public void read(Object bean, FieldTree tree) {
        // A custom serializer's writePOJO() comes back to the mapper through this context.
        ObjectWriteContext context = new ObjectWriteContext.Base() {
            @Override
            public void writeValue(JsonGenerator out, Object value) {
                mapper.writeValue(out, value);
            }

            @Override
            public void writeTree(JsonGenerator out, TreeNode value) {
                mapper.writeValue(out, value);
            }
        };
        mapper.writeValue(new Jackson3Generator(tree, context), bean);
    }

    private final class OwnSerializers extends Serializers.Base {
        @Override
        public @Nullable ValueSerializer<?> findSerializer(
                SerializationConfig config, JavaType type, BeanDescription.Supplier bean, JsonFormat.Value format) {
            Class<?> raw = type.getRawClass();
            if (LazyData.isProxy(raw)) {
                return new Unwrap(null);
            }
            return (Beans.isGivenBack(raw) && !hasOwnWayFor(raw)) || BeanTypes.needsJackson2(raw)
                    ? new GiveBack()
                    : null;
        }
    }

    private static final class Guards extends ValueSerializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        public List<BeanPropertyWriter> changeProperties(
                SerializationConfig config, BeanDescription.Supplier bean, List<BeanPropertyWriter> properties) {
            // Subclasses, such as the one for @JsonUnwrapped, would lose their behaviour in a copy.
            properties.replaceAll(
                    p -> p.getClass() == BeanPropertyWriter.class ? new GuardedProperty(p, bean.getBeanClass()) : p);
            return properties;
        }

        /** Jackson 3 has serializers for java.time, which come before ours. */
        @Override
        public ValueSerializer<?> modifySerializer(
                SerializationConfig config, BeanDescription.Supplier bean, ValueSerializer<?> found) {
            return bean.getBeanClass().getPackageName().equals("java.time") ? new GiveBack() : found;
        }

        @Override
        public ValueSerializer<?> modifyCollectionSerializer(
                SerializationConfig config,
                CollectionType type,
                BeanDescription.Supplier bean,
                ValueSerializer<?> found) {
            return forContainer(type.getRawClass(), found);
        }

        @Override
        public ValueSerializer<?> modifyMapSerializer(
                SerializationConfig config, MapType type, BeanDescription.Supplier bean, ValueSerializer<?> found) {
            return forContainer(type.getRawClass(), found);
        }

        private static ValueSerializer<?> forContainer(Class<?> type, ValueSerializer<?> found) {
            if (BeanTypes.needsJackson2(type)) {
                return new GiveBack();
            }
            return LazyData.canBeUnloaded(type) ? new IfLoaded(found) : found;
        }

        @Override
        public ValueSerializer<?> modifyKeySerializer(
                SerializationConfig config, JavaType type, BeanDescription.Supplier bean, ValueSerializer<?> found) {
            return found instanceof JDKKeySerializers.Default && Beans.isKeyGivenBack(type.getRawClass())
                    ? new GiveBackKey()
                    : found;
        }
    }

    /** Gives a value back to {@link ValueCapture}. */
    private static final class GiveBack extends ValueSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator out, SerializationContext context) {
            out.writeEmbeddedObject(value);
        }

        @Override
        public void serializeWithType(
                Object value, JsonGenerator out, SerializationContext context, TypeSerializer type) {
            serialize(value, out, context);
        }
    }

    /** Takes the place of the key serializer that calls toString(). */
    private static final class GiveBackKey extends ValueSerializer<Object> {
        @Override
        public void serialize(Object key, JsonGenerator out, SerializationContext context) {
            if (out instanceof Jackson3Generator ours) {
                ours.tree.mapKey(key);
            } else {
                out.writeName(Beans.keyForOtherGenerator(key));
            }
        }
    }

    /** Writes the entity behind a proxy, under the annotations of the property that holds it. */
    private static final class Unwrap extends ValueSerializer<Object> {
        private final @Nullable BeanProperty property;

        Unwrap(@Nullable BeanProperty property) {
            this.property = property;
        }

        @Override
        public ValueSerializer<?> createContextual(SerializationContext context, @Nullable BeanProperty holder) {
            return new Unwrap(holder);
        }

        @Override
        public void serialize(Object value, JsonGenerator out, SerializationContext context) {
            Object content = LazyData.targetOrMark(value);
            context.findPrimaryPropertySerializer(content.getClass(), property).serialize(content, out, context);
        }

        @Override
        public void serializeWithType(
                Object value, JsonGenerator out, SerializationContext context, TypeSerializer type) {
            serialize(value, out, context);
        }
    }

    /** Stands before a container's serializer, which would load the container by asking for its size. */
    private static final class IfLoaded extends ValueSerializer<Object> {
        private final ValueSerializer<Object> loaded;

        @SuppressWarnings("unchecked") // it gets only values of the type that it was made for
        IfLoaded(ValueSerializer<?> loaded) {
            this.loaded = (ValueSerializer<Object>) loaded;
        }

        @Override
        public ValueSerializer<?> createContextual(SerializationContext context, @Nullable BeanProperty property) {
            return new IfLoaded(context.handlePrimaryContextualization(loaded, property));
        }

        @Override
        public boolean isEmpty(SerializationContext context, Object value) {
            return !LazyData.isUnloaded(value) && loaded.isEmpty(context, value);
        }

        @Override
        public void serialize(Object value, JsonGenerator out, SerializationContext context) {
            if (LazyData.isUnloaded(value)) {
                out.writeString(LazyData.NOT_LOADED);
            } else {
                loaded.serialize(value, out, context);
            }
        }

        @Override
        public void serializeWithType(
                Object value, JsonGenerator out, SerializationContext context, TypeSerializer type) {
            if (LazyData.isUnloaded(value)) {
                out.writeString(LazyData.NOT_LOADED);
            } else {
                loaded.serializeWithType(value, out, context, type);
            }
        }
    }

    private static final class GuardedProperty extends BeanPropertyWriter {
        private final PropertyGuard guard;

        GuardedProperty(BeanPropertyWriter base, Class<?> beanType) {
            super(base);
            this.guard = new PropertyGuard(
                    beanType, base.getMember() == null ? null : base.getMember().getMember());
        }

        private GuardedProperty(GuardedProperty base, PropertyName name) {
            super(base, name);
            this.guard = base.guard;
        }

        @Override
        protected BeanPropertyWriter _new(PropertyName name) {
            return new GuardedProperty(this, name);
        }

        @Override
        public void serializeAsProperty(Object bean, JsonGenerator out, SerializationContext context) throws Exception {
            if (out instanceof Jackson3Generator ours) {
                guard.write(bean, getName(), ours.tree, () -> super.serializeAsProperty(bean, out, context));
            } else {
                super.serializeAsProperty(bean, out, context);
            }
        }
    }
}
