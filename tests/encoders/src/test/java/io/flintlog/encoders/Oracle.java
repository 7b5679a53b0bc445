package io.flintlog.encoders;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.StandardEnvironment;

/** Makes the original encoders, and compares Flintlog with them. */
final class Oracle {
    /** Run with {@code -Dsamples=20000} for a longer search. */
    static final List<Sample> SAMPLES = Samples.random(13, Integer.getInteger("samples", 120));

    private static @Nullable ClassLoader older;

    private Oracle() {}

    static Function<Sample, String> logback(String encoderXml) throws Exception {
        return new LogbackEncoder("", encoderXml, spring());
    }

    /** The encoder with Logback 1.5 and Spring Boot 3.5. */
    @SuppressWarnings("unchecked")
    static Function<Sample, String> older(String encoderXml, Environment spring) throws Exception {
        older = older != null ? older : olderLoader();
        return (Function<Sample, String>) older.loadClass(LogbackEncoder.class.getName())
                .getConstructor(String.class, String.class, Environment.class)
                .newInstance("", encoderXml, spring);
    }

    private static ClassLoader olderLoader() throws IOException {
        List<URL> urls = new ArrayList<>();
        urls.add(Oracle.class.getProtectionDomain().getCodeSource().getLocation());
        try (Stream<Path> jars = Files.list(Path.of("target/older"))) {
            for (Path jar : jars.toList()) {
                urls.add(jar.toUri().toURL());
            }
        }
        ClassLoader shared = new ClassLoader(Oracle.class.getClassLoader()) {
            @Override
            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                if (name.matches("ch\\.qos\\..*|org\\.springframework\\.boot\\..*|.*\\.LogbackEncoder")) {
                    throw new ClassNotFoundException(name);
                }
                return super.loadClass(name, resolve);
            }

            @Override
            public Enumeration<URL> getResources(String name) {
                return Collections.emptyEnumeration();
            }
        };
        return new URLClassLoader(urls.toArray(URL[]::new), shared);
    }

    /** The properties are written as {@code key=value}. */
    static Environment spring(String... properties) {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("spring.application.pid", ProcessHandle.current().pid());
        for (String property : properties) {
            values.put(property.split("=", 2)[0], property.split("=", 2)[1]);
        }
        StandardEnvironment environment = new StandardEnvironment();
        environment.getPropertySources().addFirst(new MapPropertySource("test", values));
        return environment;
    }

    static void assertSame(Function<Sample, String> original, String format, String... settings) {
        assertSame(SAMPLES, original, format, settings);
    }

    static void assertSame(List<Sample> samples, Function<Sample, String> original, String format, String... settings) {
        List<String> lines = Sample.write(samples, format, settings);
        for (int i = 0; i < samples.size(); i++) {
            assertThat(withoutBirthDate(lines.get(i)))
                    .as("sample %d", i)
                    .isEqualTo(withoutBirthDate(original.apply(samples.get(i))));
        }
    }

    private static String withoutBirthDate(String line) {
        return line.contains("\"birthdate\"") ? line.replaceFirst("\"birthdate\":\\d{13}", "\"birthdate\":0") : line;
    }

    /** The samples as Log4j can hold them, with one marker at most. */
    static List<Sample> forLog4j() {
        return SAMPLES.stream().filter(sample -> sample.markers().size() <= 1).toList();
    }

    /** Exceptions that the random ones do not cover: a cycle, a toString() of its own, and the JVM's own frames. */
    static List<Sample> oddExceptions() {
        Exception outer = new IllegalStateException("outer");
        outer.initCause(new IOException("inner", outer));
        Exception twice = new IllegalStateException("twice", new IOException("cause and suppressed"));
        twice.addSuppressed(twice.getCause());
        return Stream.of(outer, twice, new SelfDescribing(), new RuntimeException(new SelfDescribing()))
                .map(cause -> Samples.of(Map.of(), Map.of(), cause))
                .toList();
    }

    @SuppressWarnings({"serial", "OverrideThrowableToString"})
    private static final class SelfDescribing extends Exception {
        @Override
        public String toString() {
            return "code 7";
        }
    }
}
