package io.flintlog.benchmarks;

import io.flintlog.benchmarks.trial.service.Requests;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Spring Boot's default pattern for a file, as a service with tracing has it, and the check of its entries. Words that
 * need Boot's own converters are replaced by plain ones of the same width.
 */
final class BootPattern {
    private static final String START =
            "%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %5p 12345 --- [shop] [%t] [%32X{traceId}-%16X{spanId}] ";

    static final String LOGBACK = START + "%-40.40logger{39} : %m%n%ex";
    static final String LOG4J = START + "%-40.40c{1.} : %m%n%ex";

    private static final Pattern ENTRY =
            Pattern.compile("[-0-9]{10}T[:.0-9]{12}\\S+ +(?<level>[A-Z]+) 12345 --- \\[shop] \\[\\S+] "
                    + "\\[(?<trace>.{32})-(?<span>.{16})] (?<logger>.{40}) : (?<message>.*)\\R(?<stack>(?s:.*))");

    private BootPattern() {}

    static boolean holds(String entry, MixEvent event) {
        Matcher parts = ENTRY.matcher(entry);
        String className = event.logger().substring(event.logger().lastIndexOf('.'));
        return parts.matches()
                && parts.group("level").equals(event.level())
                && parts.group("trace").strip().equals(event.context().getOrDefault(Requests.TRACE_ID, ""))
                && parts.group("span").strip().equals(event.context().getOrDefault(Requests.SPAN_ID, ""))
                && parts.group("logger").strip().endsWith(className)
                && parts.group("message").equals(event.message())
                && event.isStack(parts.group("stack"));
    }
}
