package io.flintlog.internal.values;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.jsontype.TypeSerializer;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import com.fasterxml.jackson.databind.ser.Serializers;
import com.fasterxml.jackson.databind.ser.impl.UnknownSerializer;
import com.fasterxml.jackson.databind.ser.std.StdKeySerializers;
import com.fasterxml.jackson.databind.type.CollectionType;
import com.fasterxml.jackson.databind.type.MapType;
import io.flintlog.Loggable;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** Reads beans with Jackson 2.15 or later. {@link Jackson3Reader} has the same parts; change the two together. */
final class Jackson2Reader implements BeanReader {
    /** The application's mapper without our additions; null if it gave none. */
    private final @Nullable ObjectMapper original;

    private final Map<Class<?>, Boolean> ownWays = Collections.synchronizedMap(new WeakHashMap<>());
    private final ObjectMapper mapper;

    Jackson2Reader() {
        this(null, new ObjectMapper());
    }

    private Jackson2Reader(@Nullable ObjectMapper original, ObjectMapper base) {
        this.original = original;
        this.mapper = base.disable(
                        SerializationFeature.FAIL_ON_SELF_REFERENCES,
                        SerializationFeature.FAIL_ON_EMPTY_BEANS,
                        SerializationFeature.INDENT_OUTPUT,
                        SerializationFeature.WRAP_ROOT_VALUE,
                        SerializationFeature.CLOSE_CLOSEABLE)
                .setSerializerFactory(base.getSerializerFactory()
                        .withAdditionalSerializers(new OwnSerializers())
                        .withSerializerModifier(new Guards()));
    }

    static BeanReader following(Object applicationsMapper) {
        ObjectMapper original = ((ObjectMapper) applicationsMapper).copy();
        return new Jackson2Reader(original, original.copy());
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
            return mapper.findMixInClassFor(type) != null
                    || !(mapper.getSerializerProviderInstance().findValueSerializer(type) instanceof UnknownSerializer);
        } catch (JsonMappingException broken) {
            // Its toString() may show what the mapper was meant to hide.
            return true;
        }
    }

    @Override
    public void read(Object bean, FieldTree tree) throws IOException {
        mapper.writeValue(new Jackson2Generator(tree, mapper), bean);
    }

    private final class OwnSerializers extends Serializers.Base {
        @Override
        public @Nullable JsonSerializer<?> findSerializer(
                SerializationConfig config, JavaType type, BeanDescription bean) {
            Class<?> raw = type.getRawClass();
            if (raw == Optional.class || LazyData.isProxy(raw)) {
                return new Unwrap(null);
            }
            return (Beans.isGivenBack(raw) && !hasOwnWayFor(raw)) || BeanTypes.needsJackson3(raw)
                    ? new GiveBack()
                    : null;
        }
    }

    private static final class Guards extends BeanSerializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        public List<BeanPropertyWriter> changeProperties(
                SerializationConfig config, BeanDescription bean, List<BeanPropertyWriter> properties) {
            // Subclasses, such as the one for @JsonUnwrapped, would lose their behaviour in a copy.
            properties.replaceAll(
                    p -> p.getClass() == BeanPropertyWriter.class ? new GuardedProperty(p, bean.getBeanClass()) : p);
            return properties;
        }

        @Override
        public JsonSerializer<?> modifyCollectionSerializer(
                SerializationConfig config, CollectionType type, BeanDescription bean, JsonSerializer<?> found) {
            return forContainer(type.getRawClass(), found);
        }

        @Override
        public JsonSerializer<?> modifyMapSerializer(
                SerializationConfig config, MapType type, BeanDescription bean, JsonSerializer<?> found) {
            return forContainer(type.getRawClass(), found);
        }

        private static JsonSerializer<?> forContainer(Class<?> type, JsonSerializer<?> found) {
            if (BeanTypes.needsJackson3(type)) {
                return new GiveBack();
            }
            return LazyData.canBeUnloaded(type) ? new IfLoaded(found) : found;
        }

        @Override
        public JsonSerializer<?> modifyKeySerializer(
                SerializationConfig config, JavaType type, BeanDescription bean, JsonSerializer<?> found) {
            return found instanceof StdKeySerializers.Default && Beans.isKeyGivenBack(type.getRawClass())
                    ? new GiveBackKey()
                    : found;
        }
    }

    /** Gives a value back to {@link ValueCapture}. */
    private static final class GiveBack extends JsonSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeEmbeddedObject(value);
        }

        @Override
        public void serializeWithType(Object value, JsonGenerator out, SerializerProvider provider, TypeSerializer type)
                throws IOException {
            serialize(value, out, provider);
        }
    }

    /** Takes the place of the key serializer that calls toString(). */
    private static final class GiveBackKey extends JsonSerializer<Object> {
        @Override
        public void serialize(Object key, JsonGenerator out, SerializerProvider provider) throws IOException {
            if (out instanceof Jackson2Generator ours) {
                ours.tree.mapKey(key);
            } else {
                out.writeFieldName(Beans.keyForOtherGenerator(key));
            }
        }
    }

    /** Writes what is in an Optional or a proxy, under the annotations of the property that holds it. */
    private static final class Unwrap extends JsonSerializer<Object> implements ContextualSerializer {
        private final @Nullable BeanProperty property;

        Unwrap(@Nullable BeanProperty property) {
            this.property = property;
        }

        @Override
        public JsonSerializer<?> createContextual(SerializerProvider provider, @Nullable BeanProperty holder) {
            return new Unwrap(holder);
        }

        @Override
        public void serialize(Object value, JsonGenerator out, SerializerProvider provider) throws IOException {
            Object content =
                    value instanceof Optional<?> optional ? optional.orElse(null) : LazyData.targetOrMark(value);
            if (content == null) {
                out.writeNull();
                return;
            }
            AnnotatedMember member = value instanceof Optional && property != null ? property.getMember() : null;
            Object named =
                    member == null ? null : provider.getAnnotationIntrospector().findContentSerializer(member);
            JsonSerializer<Object> serializer = named == null
                    ? provider.findValueSerializer(content.getClass(), property)
                    : contextual(provider.serializerInstance(member, named), provider, property);
            serializer.serialize(content, out, provider);
        }

        @Override
        public void serializeWithType(Object value, JsonGenerator out, SerializerProvider provider, TypeSerializer type)
                throws IOException {
            serialize(value, out, provider);
        }
    }

    /** Stands before a container's serializer, which would load the container by asking for its size. */
    private static final class IfLoaded extends JsonSerializer<Object> implements ContextualSerializer {
        private final JsonSerializer<Object> loaded;

        @SuppressWarnings("unchecked") // it gets only values of the type that it was made for
        IfLoaded(JsonSerializer<?> loaded) {
            this.loaded = (JsonSerializer<Object>) loaded;
        }

        @Override
        public JsonSerializer<?> createContextual(SerializerProvider provider, @Nullable BeanProperty property)
                throws JsonMappingException {
            return new IfLoaded(contextual(loaded, provider, property));
        }

        @Override
        public boolean isEmpty(SerializerProvider provider, Object value) {
            return !LazyData.isUnloaded(value) && loaded.isEmpty(provider, value);
        }

        @Override
        public void serialize(Object value, JsonGenerator out, SerializerProvider provider) throws IOException {
            if (LazyData.isUnloaded(value)) {
                out.writeString(LazyData.NOT_LOADED);
            } else {
                loaded.serialize(value, out, provider);
            }
        }

        @Override
        public void serializeWithType(Object value, JsonGenerator out, SerializerProvider provider, TypeSerializer type)
                throws IOException {
            if (LazyData.isUnloaded(value)) {
                out.writeString(LazyData.NOT_LOADED);
            } else {
                loaded.serializeWithType(value, out, provider, type);
            }
        }
    }

    @SuppressWarnings("unchecked") // Jackson's own serializers cast the same way
    private static JsonSerializer<Object> contextual(
            JsonSerializer<Object> serializer, SerializerProvider provider, @Nullable BeanProperty property)
            throws JsonMappingException {
        return (JsonSerializer<Object>) provider.handlePrimaryContextualization(serializer, property);
    }

    private static final class GuardedProperty extends BeanPropertyWriter {
        private static final long serialVersionUID = 1L;

        private final transient PropertyGuard guard;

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
        public void serializeAsField(Object bean, JsonGenerator out, SerializerProvider provider) throws Exception {
            if (out instanceof Jackson2Generator ours) {
                guard.write(bean, getName(), ours.tree, () -> super.serializeAsField(bean, out, provider));
            } else {
                super.serializeAsField(bean, out, provider);
            }
        }
    }
}
