package io.flintlog.importer.log4j;

import static java.util.Objects.requireNonNullElse;

import io.flintlog.importer.model.Appender;
import io.flintlog.importer.model.Gate;
import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.model.Syslog;
import io.flintlog.importer.model.Text;
import io.flintlog.importer.syntax.Element;
import io.flintlog.importer.syntax.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Translates Log4j's appenders. */
final class Log4jAppenders {
    private final Lookups lookups;
    private final Log4jFilters filters;
    private final Surroundings surroundings;
    private final Layouts layouts;

    Log4jAppenders(Lookups lookups, Log4jFilters filters, Surroundings surroundings) {
        this.lookups = lookups;
        this.filters = filters;
        this.surroundings = surroundings;
        this.layouts = new Layouts(lookups, surroundings);
    }

    List<Appender.Reference> referencesOf(Part part) {
        List<Appender.Reference> references = new ArrayList<>();
        for (Part reference : part.children("AppenderRef")) {
            Gate level = requireNonNullElse(filters.threshold(reference.text("level"), reference), Gate.OPEN);
            Gate gate = level.and(filters.chainOf(reference).gate());
            references.add(new Appender.Reference(reference.word("ref", ""), gate, reference.origin()));
        }
        return references;
    }

    /** What Log4j gives a file that has no root logger. */
    Appender defaultConsole(Origin origin) {
        Appender appender = new Appender("console", origin);
        appender.writeToConsole(false);
        appender.setFormat(layouts.pattern(Text.of("%d{HH:mm:ss.SSS} [%t] %-5level %logger{36} - %msg%n"), origin));
        return appender;
    }

    Appender read(Part part) {
        Appender appender = new Appender(part.word("name", ""), part.origin());
        appender.setGate(filters.chainOf(part).gate());
        translate(part, appender);
        return appender;
    }

    private void translate(Part part, Appender appender) {
        part.ignore("immediateFlush", "bufferedIo", "bufferSize", "ignoreExceptions", "advertise", "advertiseUri");
        boolean isTranslated = switch (part.element().kind()) {
            case "console" -> console(part, appender);
            case "file", "randomaccessfile", "memorymappedfile" -> file(part, appender, false);
            case "rollingfile", "rollingrandomaccessfile" -> file(part, appender, true);
            case "async" -> async(part, appender);
            case "syslog" -> syslog(part, appender);
            case "socket" -> socket(part, appender);
            case "failover" -> failover(part, appender);
            case "routing" -> routing(part, appender);
            case "null" -> true;
            default -> unknown(part, appender);
        };
        if (isTranslated) {
            part.reportRest();
        }
    }

    private boolean console(Part part, Appender appender) {
        appender.writeToConsole(part.word("target", "").equalsIgnoreCase("SYSTEM_ERR"));
        appender.setFormat(layouts.of(part));
        part.ignore("follow", "direct");
        return true;
    }

    private boolean file(Part part, Appender appender, boolean rolls) {
        appender.setFormat(layouts.of(part));
        Text path = part.text("fileName");
        if (path != null) {
            appender.writeToFile("path", path, part.originOf("fileName"));
        }
        if (rolls) {
            new Rollover(part, appender, lookups).apply();
        }
        if (appender.keys().value("type").isEmpty()) {
            appender.standIn("names no file", surroundings);
        } else if (!part.flag("append", true)) {
            appender.keys().put("append", "false", part.originOf("append"));
        }
        part.ignore("createOnDemand", "locking", "regionLength");
        return true;
    }

    private boolean async(Part part, Appender appender) {
        appender.passTo(referencesOf(part), !part.flag("blocking", true));
        part.ignore("includeLocation", "shutdownTimeout", "errorRef");
        part.children(child -> child.kind().endsWith("queue"))
                .forEach(queue -> queue.note("Flintlog has its own queue"));
        return true;
    }

    private static boolean failover(Part part, Appender appender) {
        appender.passTo(List.of(new Appender.Reference(part.word("primary", ""), Gate.OPEN, part.origin())), false);
        part.report("Failover has no equivalent; its events go to the primary appender, and wait while that fails");
        return false;
    }

    /** Takes the route of an event that has nothing to be routed by, if that leads to another appender. */
    private boolean routing(Part part, Appender appender) {
        Part routes = part.child("Routes");
        Part usual = null;
        if (routes != null) {
            String withoutContext = lookups.expand(routes.untrimmed("pattern").value(), routes.origin())
                    .value();
            for (Part route : routes.children("Route")) {
                String key = route.word("key", "");
                boolean matches = !key.isEmpty() && key.equals(withoutContext);
                usual = matches || (usual == null && key.isEmpty()) ? route : usual;
            }
        }
        List<Part> nested = usual == null ? List.of() : usual.children(child -> true);
        if (routes != null && nested.size() == 1 && isTheSameForAllEvents(routes)) {
            translate(nested.get(0), appender);
            return false;
        }
        if (usual == null || usual.raw("ref") == null) {
            return unknown(part, appender);
        }
        String target = usual.word("ref", "");
        appender.passTo(List.of(new Appender.Reference(target, Gate.OPEN, usual.origin())), false);
        part.report("Routing has no equivalent; all its events go to the appender \"" + target + "\"");
        return false;
    }

    /** Such a Routing only puts off the making of its one appender. */
    private static boolean isTheSameForAllEvents(Part routes) {
        Element.Attribute pattern = routes.raw("pattern");
        return pattern != null && pattern.value().matches("([^$]|\\$+\\{(sys|env):[^$}]*})*");
    }

    private boolean syslog(Part part, Appender appender) {
        String scheme = schemeOf(part);
        if (!connect(part, appender, "syslog", scheme)) {
            return false;
        }
        Syslog.putFacility(part, appender, "local0");
        if (!scheme.equals("udp") && part.flag("newLine", false)) {
            appender.keys().put("framing", "newline", part.origin());
        }
        appender.keys().put("enterprise", part.count("enterpriseNumber"), part.origin());
        if (Layouts.layoutOf(part) != null) {
            appender.setFormat(layouts.of(part));
        } else if (!part.word("format", "").equalsIgnoreCase("RFC5424")) {
            appender.setFormat(layouts.pattern(Text.of("%m"), part.origin()));
        }
        part.note(
                "records have Flintlog's header of RFC 5424: service.name is the application, and the logger the message id");
        part.ignore(
                "format", "appName", "id", "messageId", "mdcId", "mdcPrefix", "eventPrefix", "includeMDC", "charset");
        part.ignore("newLine", "escapeNL", "newLineEscape", "exceptionPattern");
        return true;
    }

    private boolean socket(Part part, Appender appender) {
        String scheme = schemeOf(part);
        if (scheme.equals("udp")) {
            appender.standIn(
                    "sends lines over UDP, which has no equivalent (the sinks syslog and gelf use UDP)", surroundings);
            appender.setFormat(layouts.forStandIn(part));
            return false;
        }
        if (!connect(part, appender, "tcp", scheme)) {
            return false;
        }
        appender.setFormat(layouts.of(part));
        return true;
    }

    private static String schemeOf(Part part) {
        String protocol = part.word("protocol", "tcp").toLowerCase(Locale.ROOT);
        Part ssl = part.child("Ssl");
        if (ssl != null && !ssl.element().children().isEmpty()) {
            ssl.report("key stores have no equivalent; give PEM files in the sink's keys tls.ca, tls.cert and tls.key");
        }
        return protocol.equals("udp") ? "udp" : ssl != null || protocol.equals("ssl") ? "tls" : "tcp";
    }

    private boolean connect(Part part, Appender appender, String type, String scheme) {
        Text host = requireNonNullElse(part.text("host"), Text.of("localhost"));
        Text port = requireNonNullElse(
                part.text("port"), Text.of(scheme.equals("udp") ? "" : scheme.equals("tls") ? "6514" : "4560"));
        part.ignore("connectTimeoutMillis", "reconnectionDelayMillis", "reconnectDelayMillis", "reconnectionDelay");
        part.ignore("immediateFail", "SocketOptions");
        if (appender.sendTo(type, scheme, Appender.address(host, port), surroundings)) {
            return true;
        }
        appender.standIn("has no usable host and port", surroundings);
        appender.setFormat(layouts.forStandIn(part));
        return false;
    }

    private boolean unknown(Part part, Appender appender) {
        Element element = part.element();
        List<Appender.Reference> targets = referencesOf(part);
        if (targets.isEmpty()) {
            appender.standIn("is of the type " + element.name() + ", which has no equivalent", surroundings);
            appender.setFormat(layouts.forStandIn(part));
        } else {
            appender.passTo(targets, false);
            part.report("the appender type " + element.name() + " has no equivalent; its events go unchanged to the"
                    + " appenders that it refers to." + Surroundings.UNMASKED);
        }
        return false;
    }
}
