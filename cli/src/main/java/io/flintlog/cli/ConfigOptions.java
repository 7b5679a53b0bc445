package io.flintlog.cli;

import io.flintlog.ConfigException;
import io.flintlog.internal.config.Blueprint;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options by which every command is configured. */
final class ConfigOptions {
    @Option(names = "--config", paramLabel = "FILE", description = "Read this file of keys, or of Logback or Log4j 2.")
    @Nullable
    String file;

    @Option(names = "--set", paramLabel = "key=value", description = "Set a key, over every other source. Repeatable.")
    List<String> assignments = new ArrayList<>();

    /** For a command's own engine, which has no use for java.util.logging and would only start slower with it. */
    Blueprint blueprint() {
        Blueprint blueprint = applicationBlueprint();
        blueprint.preset("jul", "false");
        return blueprint;
    }

    /** With no presets, so that every key is as an application would see it. */
    Blueprint applicationBlueprint() {
        Blueprint blueprint = new Blueprint();
        for (String assignment : assignments) {
            int equals = assignment.indexOf('=');
            if (equals < 0 || assignment.substring(0, equals).isBlank()) {
                // Not quoted: with no key, nothing tells whether it is a secret.
                throw new ConfigException("--set needs key=value, such as --set format=json");
            }
            blueprint.override(assignment.substring(0, equals), assignment.substring(equals + 1));
        }
        if (file != null) {
            if (file.isBlank()) {
                throw new ConfigException("--config needs the name of a file");
            }
            blueprint.override("config", file);
        }
        return blueprint;
    }
}
