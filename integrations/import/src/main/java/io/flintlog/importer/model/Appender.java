package io.flintlog.importer.model;

import io.flintlog.importer.syntax.Origin;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An appender of either library. It writes somewhere, or passes events on to others, or does nothing. */
public final class Appender {
    static final String STANDARD_OUTPUT = "console stdout";
    static final String STANDARD_ERROR = "console stderr";
    private static final Pattern ADDRESS = Pattern.compile("(?:[\\w.-]+|\\[[0-9a-fA-F:]+]):([1-9]\\d{0,4})");

    /** An {@code appender-ref}. */
    public record Reference(String name, Gate gate, Origin origin) {}

    final String name;
    final Origin origin;
    final Keys sinkKeys = new Keys();
    final List<Reference> targets = new ArrayList<>();
    Keys format = new Keys();
    Gate gate = Gate.OPEN;

    /** Equal for appenders that write to one place, and empty for one that writes nowhere. */
    String destination = "";

    /** Whether the console shows its events, for want of an equivalent. */
    boolean isStandIn;

    boolean mayDrop;

    public Appender(String name, Origin origin) {
        this.name = name;
        this.origin = origin;
    }

    boolean isConsole() {
        return destination.equals(STANDARD_OUTPUT) || destination.equals(STANDARD_ERROR);
    }

    boolean isRemote() {
        return !sinkKeys.value("url").isEmpty();
    }

    /** The keys of its destination, after {@code sink.<name>.}. */
    public Keys keys() {
        return sinkKeys;
    }

    public void setFormat(Keys keys) {
        format = keys;
    }

    public void setGate(Gate filters) {
        gate = filters;
    }

    public void passTo(List<Reference> references, boolean dropsWhenFull) {
        targets.addAll(references);
        mayDrop = dropsWhenFull;
    }

    public void writeToConsole(boolean isStandardError) {
        destination = isStandardError ? STANDARD_ERROR : STANDARD_OUTPUT;
        sinkKeys.put("type", "console", origin);
        if (isStandardError) {
            sinkKeys.put("stream", "stderr", origin);
        }
    }

    /** The key is {@code path}, or {@code archive} if the live file has an archive's name. */
    public void writeToFile(String key, Text path, Origin at) {
        destination = "file " + new File(path.value()).getAbsoluteFile().toURI().normalize();
        sinkKeys.put("type", "file", origin).put(key, literalPath(path), at);
    }

    /** The old libraries take {@code ~}, and off Windows {@code D:}, for the name of a folder. */
    public static Text literalPath(Text path) {
        boolean isDrive = File.separatorChar == '/' && path.value().matches("[A-Za-z]:[/\\\\].*");
        return isDrive || path.value().startsWith("~/") ? Text.of("./").plus(path) : path;
    }

    public static Text address(Text host, Text port) {
        boolean needsBrackets = host.value().matches("[0-9a-fA-F]*:[0-9a-fA-F:]+");
        return (needsBrackets ? Text.of("[").plus(host).plus("]") : host)
                .plus(":")
                .plus(port);
    }

    /** False, with nothing changed, if the address is not a host and a port. */
    public boolean sendTo(String type, String scheme, Text address, Surroundings surroundings) {
        Matcher parts = ADDRESS.matcher(address.value());
        boolean isUsable = address.missing().isEmpty()
                ? parts.matches() && Integer.parseInt(parts.group(1)) <= 0xFFFF
                : surroundings.isKnownOnlyLater(address);
        if (isUsable) {
            destination = "appender " + name;
            sinkKeys.put("type", type, origin)
                    .put("url", Text.of(scheme + "://").plus(address), origin);
        }
        return isUsable;
    }

    /** Sends its events to the console, and reports why. */
    public void standIn(String reason, Surroundings surroundings) {
        writeToConsole(false);
        isStandIn = true;
        surroundings.report(
                origin,
                "the appender \"" + name + "\" " + reason
                        + "; its events go to the console, unless they are there already");
    }
}
