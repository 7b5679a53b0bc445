package io.flintlog.importer;

import io.flintlog.importer.model.Finding;
import io.flintlog.importer.model.Keys;
import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.model.Text;
import io.flintlog.internal.config.FileContent;
import io.flintlog.internal.config.HostEnvironment;
import io.flintlog.internal.config.OldFileTranslator;
import io.flintlog.internal.config.Setting;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Translates an old file, for the engine and for the {@code import} command. */
public final class Importer implements OldFileTranslator {
    /**
     * The text of a {@code flintlog.properties}.
     *
     * @param partsWithoutEquivalent how many of its comments are about such a part
     */
    public record Printed(String text, long partsWithoutEquivalent) {}

    /** For the service loader. */
    public Importer() {}

    @Override
    public Translation translate(List<FileContent> files, @Nullable HostEnvironment host) {
        Surroundings surroundings = new Surroundings(files.get(0), host, false, List.of());
        Reading reading = Reading.of(files, surroundings);
        List<Setting> settings = new ArrayList<>();
        for (Keys.Entry entry : reading.keys().entries()) {
            Text text = entry.text();
            String value = Text.escape(text.value());
            // A constant JSON member is where a log service's token usually goes, whatever its variable is called.
            boolean holdsSecret = entry.key().endsWith(".members")
                    || text.references().stream().anyMatch(Text::isSecret);
            String shown = holdsSecret ? text.template() : value;
            settings.add(new Setting(entry.key(), value, entry.origin().toString(), shown));
        }
        List<FileContent> watched = new ArrayList<>();
        if (reading.isWatched()) {
            watched.addAll(files);
            watched.addAll(surroundings.included());
        }
        List<String> reports = surroundings.findings().stream()
                .filter(Finding::isReported)
                .map(Finding::toString)
                .toList();
        return new Translation(settings, reports, watched);
    }

    /**
     * The keys for use anywhere: references to the environment stay.
     *
     * @param profiles Spring's active profiles; if none, those that the environment names
     * @throws io.flintlog.ConfigException with the line and cause, if the file is malformed
     */
    public static Printed print(FileContent file, List<String> profiles) {
        Surroundings surroundings = new Surroundings(file, null, true, profiles);
        Keys keys = Reading.of(List.of(file), surroundings).keys();
        List<Finding> findings = surroundings.findings();
        return new Printed(
                PropertiesPrinter.print(file.name(), keys, findings),
                findings.stream().filter(Finding::isReported).count());
    }
}
