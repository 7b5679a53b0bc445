package io.flintlog.importer.logback;

import io.flintlog.importer.model.Appender;
import io.flintlog.importer.model.Gate;
import io.flintlog.importer.model.Keys;
import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Patterns;
import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.model.Syslog;
import io.flintlog.importer.model.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Translates one of Logback's appenders. */
final class LogbackAppenders {
    private static final Text LOGSTASH_PORT = Text.of("4560");

    private final LogbackContext context;
    private final Surroundings surroundings;
    private final Encoders encoders;

    LogbackAppenders(LogbackContext context) {
        this.context = context;
        this.surroundings = context.surroundings;
        this.encoders = new Encoders(context);
    }

    static List<Appender.Reference> referencesOf(Part part) {
        return part.children("appender-ref").stream()
                .map(reference -> new Appender.Reference(reference.word("ref", ""), Gate.OPEN, reference.origin()))
                .toList();
    }

    Appender read(Part part) {
        Appender appender = new Appender(part.word("name", ""), part.origin());
        appender.setGate(LogbackFilters.of(part, context));
        String kind = context.kindOf(part);
        part.ignore("immediateFlush", "bufferSize", "withJansi");
        boolean isTranslated = switch (kind) {
            case "ConsoleAppender", "JansiConsoleAppender" -> console(part, appender);
            case "FileAppender", "RollingFileAppender" -> file(part, appender, kind.startsWith("Rolling"));
            case "AsyncAppender", "LoggingEventAsyncDisruptorAppender" -> async(part, appender, kind);
            case "SyslogAppender" -> syslog(part, appender);
            case "LogstashTcpSocketAppender" -> logstash(part, appender);
            case "NOPAppender" -> true;
            default -> unknown(part, appender);
        };
        if (isTranslated) {
            part.reportRest();
        }
        return appender;
    }

    private boolean console(Part part, Appender appender) {
        appender.writeToConsole(part.word("target", "").equalsIgnoreCase("System.err"));
        appender.setFormat(encoders.of(part));
        return true;
    }

    private boolean file(Part part, Appender appender, boolean rolls) {
        appender.setFormat(encoders.of(part));
        boolean isPrudent = part.flag("prudent", false);
        Text path = part.text("file");
        // A prudent appender that rolls writes to the archive's name, whatever its file is.
        if (path != null && !(rolls && isPrudent)) {
            appender.writeToFile("path", path, part.originOf("file"));
        }
        if (!part.flag("append", true) && !rolls && !isPrudent) {
            appender.keys().put("append", "false", part.originOf("append"));
        }
        if (rolls) {
            RollingPolicies.apply(part, appender, context);
        }
        if (rolls && isPrudent) {
            part.report("a prudent file that rolls has no equivalent; a second process writes to a file of its own");
        }
        if (appender.keys().value("type").isEmpty()) {
            appender.standIn("names no file", surroundings);
        }
        return true;
    }

    private static boolean async(Part part, Appender appender, String kind) {
        List<Appender.Reference> targets = referencesOf(part);
        boolean isLogbacks = kind.equals("AsyncAppender");
        if (isLogbacks && targets.size() > 1) {
            part.report(
                    "an AsyncAppender serves only its first appender-ref; as before, the others get nothing from it");
            targets = targets.subList(0, 1);
        }
        appender.passTo(targets, part.flag("neverBlock", !isLogbacks));
        part.ignore("queueSize", "discardingThreshold", "includeCallerData", "maxFlushTime");
        ignoreRingBuffer(part);
        return true;
    }

    private static void ignoreRingBuffer(Part part) {
        part.ignore("ringBufferSize", "waitStrategyType", "waitStrategy", "appendTimeout", "appendRetryFrequency");
        part.ignore("shutdownGracePeriod", "droppedWarnFrequency", "producerType", "daemon", "threadNameFormat");
        part.ignore("includeCallerData", "addDefaultStatusListener");
    }

    private boolean syslog(Part part, Appender appender) {
        Text host = Objects.requireNonNullElse(part.text("syslogHost"), Text.EMPTY);
        Text port = Objects.requireNonNullElse(part.text("port"), Text.of("514"));
        Text pattern = Objects.requireNonNullElse(part.text("suffixPattern"), Text.of("[%thread] %logger %msg"));
        if (!appender.sendTo("syslog", "udp", Appender.address(host, port), surroundings)) {
            return lacksAddress(part, appender);
        }
        Syslog.putFacility(part, appender, "user");
        Keys format = encoders.pattern(pattern, part.originOf("suffixPattern"));
        if (part.flag("throwableExcluded", false)) {
            format.put("pattern.exceptions", "false", part.origin());
        }
        appender.setFormat(format);
        part.note(
                "records have the header of RFC 5424, not of RFC 3164, and a stack trace stays in its event's record");
        part.ignore("stackTracePattern", "maxMessageSize", "charset");
        return true;
    }

    private boolean logstash(Part part, Appender appender) {
        List<Text> addresses = new ArrayList<>();
        part.children("destination").stream()
                .map(destination ->
                        context.variables.expand(destination.element().text(), destination.origin()))
                .forEach(addresses::add);
        if (addresses.size() > 1
                || (addresses.size() == 1 && addresses.get(0).value().contains(","))) {
            part.report("only the first destination is used; while it is down, events wait in the sink's buffer");
        }
        Text host = Objects.requireNonNullElse(part.text("remoteHost"), Text.EMPTY);
        Text port = Objects.requireNonNullElse(part.text("port"), LOGSTASH_PORT);
        Part ssl = part.child("ssl");
        String scheme = ssl == null ? "tcp" : "tls";
        Text address = addresses.isEmpty() ? host.plus(":").plus(port) : addresses.get(0);
        if (!appender.sendTo("tcp", scheme, withPort(address), surroundings)) {
            return lacksAddress(part, appender);
        }
        if (ssl != null && !ssl.element().children().isEmpty()) {
            ssl.report("key stores have no equivalent; give PEM files in the sink's keys tls.ca, tls.cert and tls.key");
        }
        appender.setFormat(encoders.of(part));
        ignoreRingBuffer(part);
        part.ignore("keepAliveDuration", "keepAliveMessage", "reconnectionDelay", "connectionTimeout", "writeTimeout");
        part.ignore("writeBufferSize", "connectionStrategy", "secondaryConnectionTTL", "queueSize", "initialSendDelay");
        return true;
    }

    private static Text withPort(Text addresses) {
        Text first =
                addresses.value().contains(",") ? Text.of(addresses.value().replaceFirst("\\s*,.*", "")) : addresses;
        boolean hasPort = first.value().contains(":") || !first.missing().isEmpty();
        return hasPort ? first : first.plus(":").plus(LOGSTASH_PORT);
    }

    private boolean lacksAddress(Part part, Appender appender) {
        appender.standIn("has no usable host and port", surroundings);
        appender.setFormat(Patterns.fallback(part.origin()));
        return false;
    }

    private boolean unknown(Part part, Appender appender) {
        String className = context.classOf(part);
        List<Appender.Reference> targets = referencesOf(part);
        if (!targets.isEmpty()) {
            appender.passTo(targets, false);
            part.report(
                    "the appender class " + className + " has no equivalent; its events go unchanged to the appenders"
                            + " that it refers to." + Surroundings.UNMASKED);
            return false;
        }
        boolean isOtel = className.toLowerCase(Locale.ROOT).contains("opentelemetry");
        appender.standIn(
                "is of the class " + className + ", which has no equivalent"
                        + (isOtel ? " (the sink otlp does its job)" : ""),
                surroundings);
        Part sift = part.child("sift");
        Part sifted = sift == null ? null : sift.child("appender");
        appender.setFormat(encoders.forStandIn(sifted != null ? sifted : part));
        return false;
    }
}
