package io.flintlog.importer.logback;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What Spring Boot's includable files come to, for where Boot's jar is absent, as it is in the command. */
final class BootIncludes {
    private static final String FOLDER = "org/springframework/boot/logging/logback/";

    private static final String TIME = "%d{${LOG_DATEFORMAT_PATTERN:-yyyy-MM-dd'T'HH:mm:ss.SSSXXX}}";
    private static final String LEVEL = "${LOG_LEVEL_PATTERN:-%5p}";
    private static final String APPLICATION = "--- %esb(){APPLICATION_NAME}%esb{APPLICATION_GROUP}";
    private static final String CORRELATION = "${LOG_CORRELATION_PATTERN:-}";
    private static final String LOGGER = "%-40.40logger{39}";
    private static final String MESSAGE = "%m%n${LOG_EXCEPTION_CONVERSION_WORD:-%wEx}";
    private static final String CONSOLE_PATTERN =
            "%clr(" + TIME + "){faint} %clr(" + LEVEL + "){} %clr(${PID:-}){magenta} %clr(" + APPLICATION + "[%15.15t] "
                    + CORRELATION + "){faint}%clr(" + LOGGER + "){cyan} %clr(:){faint} " + MESSAGE;
    private static final String FILE_PATTERN =
            TIME + " " + LEVEL + " ${PID:-} " + APPLICATION + "[%t] " + CORRELATION + LOGGER + " : " + MESSAGE;

    private BootIncludes() {}

    /** The file as XML on one line. Null for a resource that is not one of Boot's. */
    static @Nullable String of(String resource) {
        String name = resource.startsWith("/") ? resource.substring(1) : resource;
        String body = !name.startsWith(FOLDER)
                ? null
                : switch (name.substring(FOLDER.length())) {
                    case "defaults.xml" -> defaults();
                    case "console-appender.xml" -> console(pattern("CONSOLE"));
                    case "structured-console-appender.xml" -> console(structured("CONSOLE"));
                    case "file-appender.xml" -> file(pattern("FILE"));
                    case "structured-file-appender.xml" -> file(structured("FILE"));
                    case "base.xml" ->
                        defaults()
                                + unlessSet("LOG_FILE", "${LOG_PATH:-${LOG_TEMP:-${java.io.tmpdir:-/tmp}}}/spring.log")
                                + console(pattern("CONSOLE"))
                                + file(pattern("FILE"))
                                + "<root level='INFO'><appender-ref ref='CONSOLE'/><appender-ref ref='FILE'/></root>";
                    default -> null;
                };
        return body == null ? null : "<included>" + body + "</included>";
    }

    private static String defaults() {
        return variablesOf("CONSOLE", CONSOLE_PATTERN)
                + variablesOf("FILE", FILE_PATTERN)
                + logger("org.apache.catalina.startup.DigesterFactory", "ERROR")
                + logger("org.apache.catalina.util.LifecycleBase", "ERROR")
                + logger("org.apache.coyote.http11.Http11NioProtocol", "WARN")
                + logger("org.apache.sshd.common.util.SecurityUtils", "WARN")
                + logger("org.apache.tomcat.util.net.NioSelectorPool", "WARN")
                + logger("org.eclipse.jetty.util.component.AbstractLifeCycle", "ERROR")
                + logger("org.hibernate.validator.internal.util.Version", "WARN")
                + logger("org.springframework.boot.actuate.endpoint.jmx", "WARN");
    }

    private static String variablesOf(String appender, String pattern) {
        return unlessSet(appender + "_LOG_PATTERN", pattern)
                + unlessSet(appender + "_LOG_CHARSET", "${file.encoding:-UTF-8}")
                + unlessSet(appender + "_LOG_THRESHOLD", "TRACE")
                + unlessSet(appender + "_LOG_STRUCTURED_FORMAT", "");
    }

    private static String unlessSet(String name, String value) {
        return "<property name='" + name + "' value=\"${" + name + ":-" + value + "}\"/>";
    }

    private static String logger(String name, String level) {
        return "<logger name='" + name + "' level='" + level + "'/>";
    }

    private static String pattern(String appender) {
        return "<encoder>" + setting(appender, "PATTERN") + setting(appender, "CHARSET") + "</encoder>";
    }

    private static String structured(String appender) {
        return "<encoder class='org.springframework.boot.logging.logback.StructuredLogEncoder'>"
                + element("format", "${" + appender + "_LOG_STRUCTURED_FORMAT}") + "</encoder>";
    }

    private static String setting(String appender, String name) {
        return element(name.toLowerCase(Locale.ROOT), "${" + appender + "_LOG_" + name + "}");
    }

    private static String console(String encoder) {
        return appender("CONSOLE", "ConsoleAppender", encoder);
    }

    private static String file(String encoder) {
        return appender(
                "FILE",
                "rolling.RollingFileAppender",
                encoder + element("file", "${LOG_FILE}")
                        + "<rollingPolicy class='ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy'>"
                        + policy("fileNamePattern", "FILE_NAME_PATTERN:-${LOG_FILE}.%d{yyyy-MM-dd}.%i.gz")
                        + policy("maxFileSize", "MAX_FILE_SIZE:-10MB")
                        + policy("totalSizeCap", "TOTAL_SIZE_CAP:-0")
                        + policy("maxHistory", "MAX_HISTORY:-7")
                        + "</rollingPolicy>");
    }

    private static String policy(String name, String variable) {
        return element(name, "${LOGBACK_ROLLINGPOLICY_" + variable + "}");
    }

    private static String appender(String name, String type, String body) {
        return "<appender name='" + name + "' class='ch.qos.logback.core." + type + "'>"
                + "<filter class='ch.qos.logback.classic.filter.ThresholdFilter'>"
                + element("level", "${" + name + "_LOG_THRESHOLD}") + "</filter>" + body + "</appender>";
    }

    private static String element(String name, String text) {
        return "<" + name + ">" + text + "</" + name + ">";
    }
}
