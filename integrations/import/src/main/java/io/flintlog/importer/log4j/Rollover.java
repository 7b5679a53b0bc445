package io.flintlog.importer.log4j;

import static java.util.Objects.requireNonNullElse;

import io.flintlog.importer.model.Appender;
import io.flintlog.importer.model.Archives;
import io.flintlog.importer.model.Keys;
import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Text;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The triggering policies and the rollover strategy of one of Log4j's rolling appenders. */
final class Rollover {
    private static final Map<String, String> PERIOD_BY_CRON = Map.of(
            "0 * * * * *", "minutely", "0 0 * * * *", "hourly", "0 0 0 * * *", "daily", "0 0 0 1 * *", "monthly");

    private final Part owner;
    private final Appender appender;
    private final Keys keys;
    private final @Nullable Text archive;

    /** Whether the file rolls whenever the date in the archive's name changes. */
    private boolean rollsByName;

    Rollover(Part owner, Appender appender, Lookups lookups) {
        this.owner = owner;
        this.appender = appender;
        this.keys = appender.keys();
        Text pattern = lookups.expand(owner.raw("filePattern"), Lookups.Use.ARCHIVE);
        this.archive = Archives.usable(pattern == null ? null : pattern.trimmed(), owner);
    }

    void apply() {
        boolean isDirect = keys.value("path").isEmpty();
        if (archive != null && isDirect) {
            appender.writeToFile("archive", archive, owner.originOf("filePattern"));
            keys.put("archive.live", "true", owner.origin());
        }
        keys.put("archive", archive, owner.originOf("filePattern"));
        addPolicies(owner);
        if (archive != null && !rollsByName) {
            keys.put("archive", Archives.withoutRolling(archive), owner.originOf("filePattern"));
        }
        Part strategy = owner.children(child -> child.kind().endsWith("strategy")).stream()
                .findFirst()
                .orElse(null);
        if (archive != null && Archives.hasIndex(archive)) {
            index(strategy, isDirect);
        }
        if (strategy != null) {
            strategy.children("Delete").forEach(delete -> new Deletion(delete, keys).apply(archive));
            strategy.ignore("min", "max", "maxFiles", "fileIndex", "compressionLevel", "tempCompressedFilePattern");
            strategy.ignore("stopCustomActionsOnError");
            strategy.reportRest();
        }
    }

    private void addPolicies(Part parent) {
        boolean isList = parent.element().is("Policies");
        for (Part policy : parent.children(
                child -> isList || child.is("Policies") || child.kind().endsWith("policy"))) {
            switch (policy.element().kind()) {
                case "policies" -> addPolicies(policy);
                case "sizebasedtriggeringpolicy" -> bySize(policy, "size");
                case "timebasedtriggeringpolicy" -> byTime(policy, "interval");
                case "crontriggeringpolicy" -> byCron(policy, "schedule");
                case "onstartuptriggeringpolicy" -> keys.put("rotate.start", "true", policy.origin());
                case "springboottriggeringpolicy" -> ofBoot(policy);
                case "notriggeringpolicy" -> policy.note("the file is never rolled");
                default ->
                    policy.report("the policy " + policy.element().name() + " has no equivalent, and causes no roll");
            }
        }
    }

    private void bySize(Part policy, String setting) {
        keys.put("rotate.size", requireNonNullElse(policy.size(setting), Text.of("10MB")), policy.originOf(setting));
    }

    private void byTime(Part policy, String setting) {
        int interval = policy.number(setting, 1);
        if (archive == null || !Archives.hasDate(archive)) {
            policy.report("a roll by time needs a %d in the filePattern; the policy is ignored");
        } else if (interval <= 1) {
            rollsByName = true;
        } else {
            char unit = Archives.finestUnit(archive);
            keys.put(
                    "rotate.every",
                    unit == 'M' ? interval * 30L + "d" : interval + String.valueOf(unit),
                    policy.origin());
            policy.note("the interval now counts from the start of the file, not from a round time");
        }
    }

    private void byCron(Part policy, String setting) {
        String schedule = policy.word(setting, "0 0 0 * * ?")
                .replaceAll("\\s+", " ")
                .replace('?', '*')
                .replaceAll("\\b[01]/1\\b", "*");
        String period = PERIOD_BY_CRON.get(
                schedule.replaceFirst("^((\\S+ ){5}\\S+) \\*$", "$1").replaceAll("\\b00\\b", "0"));
        if (period == null) {
            policy.report("this schedule has no equivalent; the file rolls when the date in the filePattern changes");
            rollsByName = true;
        } else {
            keys.put("rotate.at", period, policy.origin());
        }
    }

    private void ofBoot(Part policy) {
        String strategy = policy.word("strategy", "size").toLowerCase(Locale.ROOT);
        if (strategy.contains("size")) {
            bySize(policy, "maxFileSize");
        }
        if (strategy.contains("time")) {
            byTime(policy, "timeInterval");
        }
        if (strategy.contains("cron")) {
            byCron(policy, "cronExpression");
        }
    }

    private void index(@Nullable Part strategy, boolean isDirect) {
        String order =
                strategy == null ? "max" : strategy.word("fileIndex", "max").toLowerCase(Locale.ROOT);
        int first = strategy == null || isDirect ? 1 : Math.max(1, strategy.number("min", 1));
        int files;
        if (isDirect) {
            // The live file is one of them.
            int most = strategy == null ? 0 : strategy.number("maxFiles", 0);
            files = most == 0 ? -1 : (most < 2 ? 7 : most) - 1;
        } else {
            int last = strategy == null ? 7 : strategy.number("max", 7);
            files = order.equals("nomax") ? -1 : Math.max(1, (last < first ? 7 : last) - first + 1);
        }
        keys.put("archive.first", String.valueOf(first), owner.origin());
        if (files > 0) {
            keys.put("archive.index", order.equals("max") || isDirect ? "window-max" : "window", owner.origin());
            keys.put("keep.files", String.valueOf(files), owner.origin());
        }
    }
}
