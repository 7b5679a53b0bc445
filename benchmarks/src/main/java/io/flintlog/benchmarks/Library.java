package io.flintlog.benchmarks;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** A logging library and the jars that belong to it, by file name. */
enum Library {
    FLINTLOG(Library.FLINTLOG_JARS),
    FLINTLOG_SLF4J("flintlog-(?!test).*|jna-.*|jctools-.*|jackson-[a-z]+-2.*|slf4j-api-.*"),
    /** Flintlog as another checkout has built it. */
    BASELINE(Library.FLINTLOG_JARS),
    TINYLOG("tinylog-.*"),
    LOG4J("log4j-.*|disruptor-.*"),
    LOGBACK("logback-.*|logstash-.*|slf4j-api-.*|jackson-[a-z]+-3.*|jackson-annotations-.*"),
    OTEL("opentelemetry-(?!proto).*|okhttp.*|okio.*|kotlin-.*"),
    BARE("");

    private static final String FLINTLOG_JARS = "flintlog-(?!test|slf4j).*|jna-.*|jctools-.*|jackson-[a-z]+-2.*";

    private final Pattern jars;

    Library(String jars) {
        this.jars = Pattern.compile("benchmarks\\.jar|" + jars);
    }

    /** The name that a trial knows this library by. */
    String id() {
        return (this == BASELINE ? FLINTLOG : this).name().toLowerCase(Locale.ROOT);
    }

    /** The trial's code and this library's jars, picked from a class path that has every library. */
    String classPath(String all) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(this == BASELINE ? baselineClassPath(all) : all)
                .map(entry -> Path.of(entry).toAbsolutePath())
                .filter(jar -> jars.matcher(String.valueOf(jar.getFileName())).matches())
                .map(Path::toString)
                .collect(joining(File.pathSeparator));
    }

    /** Our own trial's code, with the jars of the checkout that the variable BASELINE names. */
    private static String baselineClassPath(String own) {
        String checkout = System.getenv("BASELINE");
        if (checkout == null) {
            throw new TrialFailedException("set BASELINE to the folder of the checkout to compare with");
        }
        try {
            return BARE.classPath(own)
                    + File.pathSeparator
                    + Files.readString(Path.of(checkout, "benchmarks/target/classpath"))
                            .strip();
        } catch (IOException notBuilt) {
            throw new TrialFailedException("run mvn -DskipTests package in " + checkout + " first: " + notBuilt);
        }
    }
}
