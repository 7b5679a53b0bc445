package io.flintlog.slf4j;

import io.flintlog.internal.diagnostics.Diagnostics;
import java.security.CodeSource;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Warns of logging APIs on the class path whose events will not reach Flintlog. */
final class UnbridgedApis {
    private UnbridgedApis() {}

    static void report() {
        Class<?> log4j1 = Classes.find("org.apache.log4j.Category");
        if (log4j1 != null && isLog4j1Itself(log4j1)) {
            Diagnostics.report("what is logged through the Log4j 1 API does not reach Flintlog: replace "
                    + jarOf(log4j1) + " with org.slf4j:log4j-over-slf4j");
        }
        Class<?> log4j2 = Classes.find("org.apache.logging.log4j.LogManager");
        if (log4j2 != null && Classes.find("org.apache.logging.slf4j.SLF4JLoggerContext") == null && !isLog4j2SetUp()) {
            Diagnostics.report("what is logged through the Log4j 2 API does not reach Flintlog: add"
                    + " org.apache.logging.log4j:log4j-to-slf4j in the version of " + jarOf(log4j2));
        }
    }

    /** The bridges copy the API's classes, but not this layout. If a bridge comes first on the class path, it is used. */
    private static boolean isLog4j1Itself(Class<?> api) {
        Class<?> layout = Classes.find("org.apache.log4j.TTCCLayout");
        return layout != null && jarOf(layout).equals(jarOf(api));
    }

    /** Log4j 2 with a configuration writes its events somewhere. Without one it shows only errors. */
    private static boolean isLog4j2SetUp() {
        Class<?> core = Classes.find("org.apache.logging.log4j.core.LoggerContext");
        if (core == null) {
            return false;
        }
        for (String suffix : List.of(".xml", ".properties", ".yaml", ".yml", ".json")) {
            if (core.getResource("/log4j2" + suffix) != null || core.getResource("/log4j2-test" + suffix) != null) {
                return true;
            }
        }
        return isSet(System.getProperty("log4j2.configurationFile"))
                || isSet(System.getProperty("log4j.configurationFile"))
                || isSet(System.getenv("LOG4J_CONFIGURATION_FILE"));
    }

    private static boolean isSet(@Nullable String value) {
        return value != null && !value.isBlank();
    }

    private static String jarOf(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        String location = source == null ? "" : String.valueOf(source.getLocation());
        int end = location.lastIndexOf(".jar");
        return end < 0
                ? "the jar of " + type.getPackageName()
                : location.substring(location.lastIndexOf('/', end) + 1, end + ".jar".length());
    }
}
