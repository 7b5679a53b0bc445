package io.flintlog.slf4j;

import static java.util.Objects.requireNonNull;

import io.flintlog.internal.engine.GlobalEngine;
import java.io.IOException;
import java.io.Writer;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Map;

/**
 * Lets an argument or a marker of the Logstash encoder write itself, with a mapper that is set up as the encoder's is,
 * and reads the result back. So its values come out as they did, whether the encoder has Jackson 2 or 3.
 */
final class LogstashJson {
    private final Class<?> argumentType;
    private final Method writeArgument;
    private final Method writeMarker;
    private final Object mapper;
    private final Method createGenerator;
    private final Method startObject;
    private final Method endObject;
    private final Method readValue;

    LogstashJson(Class<?> argumentType, Class<?> markerType) {
        try {
            this.argumentType = argumentType;
            Class<?> generator = generatorOf(argumentType);
            writeArgument = argumentType.getMethod("writeTo", generator);
            writeMarker = markerType.getMethod("writeTo", generator);
            mapper = newMapper(generator.getPackageName().replace(".core", ".databind."), argumentType);
            createGenerator = mapper.getClass().getMethod("createGenerator", Writer.class);
            startObject = generator.getMethod("writeStartObject");
            endObject = generator.getMethod("writeEndObject");
            readValue = mapper.getClass().getMethod("readValue", String.class, Class.class);
        } catch (ReflectiveOperationException unknownVersion) {
            throw new IllegalStateException("the Logstash encoder's Jackson cannot be used: " + unknownVersion);
        }
    }

    private static Class<?> generatorOf(Class<?> argumentType) throws NoSuchMethodException {
        for (Method method : argumentType.getMethods()) {
            if (method.getName().equals("writeTo") && method.getParameterCount() == 1) {
                return method.getParameterTypes()[0];
            }
        }
        throw new NoSuchMethodException("writeTo");
    }

    private static Object newMapper(String databind, Class<?> seenFrom) throws ReflectiveOperationException {
        ClassLoader loader = seenFrom.getClassLoader();
        Object builder = Class.forName(databind + "json.JsonMapper", true, loader)
                .getMethod("builder")
                .invoke(null);
        builder.getClass().getMethod("findAndAddModules").invoke(builder);
        set(builder, "disable", Class.forName(databind + "SerializationFeature", true, loader), "FAIL_ON_EMPTY_BEANS");
        set(
                builder,
                "enable",
                Class.forName(databind + "DeserializationFeature", true, loader),
                "USE_BIG_DECIMAL_FOR_FLOATS");
        return builder.getClass().getMethod("build").invoke(builder);
    }

    private static void set(Object builder, String verb, Class<?> type, String feature)
            throws ReflectiveOperationException {
        Object features = Array.newInstance(type, 1);
        Array.set(features, 0, type.getField(feature).get(null));
        builder.getClass().getMethod(verb, features.getClass()).invoke(builder, features);
    }

    Map<?, ?> membersOf(Object carrier) {
        try {
            BoundedText text =
                    new BoundedText(GlobalEngine.loggers().rules().limits().bytes());
            try (AutoCloseable generator = (AutoCloseable) createGenerator.invoke(mapper, text)) {
                startObject.invoke(generator);
                (argumentType.isInstance(carrier) ? writeArgument : writeMarker).invoke(carrier, generator);
                endObject.invoke(generator);
            }
            return (Map<?, ?>) readValue.invoke(mapper, text.toString(), Map.class);
        } catch (Exception failure) {
            // Only the type is told: Jackson's messages quote values, which redaction by key would miss.
            Throwable cause =
                    failure instanceof InvocationTargetException ? requireNonNull(failure.getCause()) : failure;
            throw new IllegalStateException(carrier.getClass().getSimpleName() + " failed with "
                    + cause.getClass().getName());
        }
    }

    private static final class BoundedText extends Writer {
        private final StringBuilder text = new StringBuilder();
        private final int limit;

        BoundedText(int limit) {
            this.limit = limit;
        }

        @Override
        public void write(char[] chars, int offset, int length) throws IOException {
            if (length > limit - text.length()) {
                throw new IOException("larger than limit.event");
            }
            text.append(chars, offset, length);
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}

        @Override
        public String toString() {
            return text.toString();
        }
    }
}
