package io.flintlog.internal.values;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyName;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerFactory;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.ser.Serializers;
import com.fasterxml.jackson.databind.ser.impl.UnknownSerializer;
import io.flintlog.Loggable;
import io.flintlog.internal.event.Field;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Freezes records and beans by running Jackson's own serializers, so that annotations such as {@code @JsonIgnore} keep
 * secrets out of the log. Jackson is loaded when this class is.
 */
final class BeanCapture {
    private static final ObjectMapper MAPPER = new ObjectMapper()
            .disable(SerializationFeature.FAIL_ON_SELF_REFERENCES)
            .setSerializerFactory(BeanSerializerFactory.instance
                    .withAdditionalSerializers(new HandBackKnownTypes())
                    .withSerializerModifier(new GuardProperties()));

    private BeanCapture() {}

    static Field capture(String key, Object bean, ValueCapture capture) throws IOException {
        FieldGenerator generator = new FieldGenerator(key, capture, MAPPER);
        try {
            MAPPER.writeValue(generator, bean);
        } catch (IOException | RuntimeException failure) {
            if (!generator.recover(0, failure)) {
                throw failure;
            }
        }
        return generator.result();
    }

    /** Gives a value back to {@link ValueCapture}, so that it reads the same inside a bean as outside. */
    private static final class HandBack extends JsonSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator generator, SerializerProvider provider) throws IOException {
            generator.writeEmbeddedObject(value);
        }
    }

    private static final class AsText extends JsonSerializer<Object> {
        @Override
        public void serialize(Object value, JsonGenerator generator, SerializerProvider provider) throws IOException {
            generator.writeString(value.toString());
        }
    }

    private static final class HandBackKnownTypes extends Serializers.Base {
        @Override
        public @Nullable JsonSerializer<?> findSerializer(
                SerializationConfig config, JavaType type, BeanDescription bean) {
            Class<?> raw = type.getRawClass();
            return Loggable.class.isAssignableFrom(raw) || ValueCapture.isOpaque(raw) ? new HandBack() : null;
        }
    }

    private static final class GuardProperties extends BeanSerializerModifier {
        private static final long serialVersionUID = 1L;

        @Override
        public List<BeanPropertyWriter> changeProperties(
                SerializationConfig config, BeanDescription bean, List<BeanPropertyWriter> properties) {
            // Subclasses, such as the one for @JsonUnwrapped, would lose their behaviour in a copy.
            properties.replaceAll(p -> p.getClass() == BeanPropertyWriter.class ? new GuardedProperty(p) : p);
            return properties;
        }

        @Override
        public JsonSerializer<?> modifySerializer(
                SerializationConfig config, BeanDescription bean, JsonSerializer<?> found) {
            return found instanceof UnknownSerializer ? new AsText() : found;
        }
    }

    /** Turns a getter that throws into a placeholder, and keeps the bean's other properties. */
    private static final class GuardedProperty extends BeanPropertyWriter {
        private static final long serialVersionUID = 1L;

        GuardedProperty(BeanPropertyWriter base) {
            super(base);
        }

        private GuardedProperty(BeanPropertyWriter base, PropertyName name) {
            super(base, name);
        }

        @Override
        protected BeanPropertyWriter _new(PropertyName name) {
            return new GuardedProperty(this, name);
        }

        @Override
        public void serializeAsField(Object bean, JsonGenerator generator, SerializerProvider provider)
                throws Exception {
            if (!(generator instanceof FieldGenerator fields)) {
                super.serializeAsField(bean, generator, provider);
                return;
            }
            int depth = fields.depth();
            try {
                super.serializeAsField(bean, generator, provider);
            } catch (Throwable failure) {
                if (!fields.recover(depth, failure)) {
                    fields.writeFailedProperty(depth, getName(), failure);
                }
            }
        }
    }
}
