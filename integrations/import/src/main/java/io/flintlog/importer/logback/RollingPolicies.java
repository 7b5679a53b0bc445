package io.flintlog.importer.logback;

import io.flintlog.importer.model.Appender;
import io.flintlog.importer.model.Archives;
import io.flintlog.importer.model.Keys;
import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Text;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Logback's rolling and triggering policies. */
final class RollingPolicies {
    private static final Text DEFAULT_SIZE = Text.of("10MB");

    /** Logback shrinks a larger window to this. */
    private static final int MAX_WINDOW = 21;

    private RollingPolicies() {}

    static void apply(Part owner, Appender appender, LogbackContext context) {
        Part policy = owner.child("rollingPolicy");
        Part trigger = owner.child("triggeringPolicy");
        if (policy == null) {
            owner.report("the appender has no rollingPolicy, so its file is never rolled");
            return;
        }
        Keys keys = appender.keys();
        String kind = context.kindOf(policy);
        Text written = policy.text("fileNamePattern");
        Text archive = Archives.usable(written == null ? null : Archives.rollingOnFirstDate(written), policy);
        boolean isWindow = kind.equals("FixedWindowRollingPolicy");
        if (archive != null && keys.value("path").isEmpty() && !isWindow) {
            appender.writeToFile("archive", archive, policy.originOf("fileNamePattern"));
            keys.put("archive.live", "true", policy.origin());
        } else {
            keys.put("archive", archive, policy.originOf("fileNamePattern"));
        }
        if (isWindow) {
            window(policy, archive, keys);
        } else {
            byTime(policy, archive, keys, context);
        }
        if (trigger != null) {
            trigger(trigger, archive, keys, context);
        }
        if (isWindow || kind.equals("TimeBasedRollingPolicy") || kind.equals("SizeAndTimeBasedRollingPolicy")) {
            policy.reportRest();
        } else {
            policy.report("the policy " + context.classOf(policy)
                    + " has no equivalent; its settings are read as those of" + " SizeAndTimeBasedRollingPolicy");
        }
    }

    private static void window(Part policy, @Nullable Text archive, Keys keys) {
        int first = policy.number("minIndex", 1);
        int files = Math.min(MAX_WINDOW, Math.max(1, policy.number("maxIndex", 7) - first + 1));
        if (archive != null) {
            keys.put("archive", Archives.withoutRolling(archive), policy.originOf("fileNamePattern"))
                    .put("archive.index", "window", policy.origin())
                    .put("archive.first", String.valueOf(first), policy.origin());
        }
        keys.put("keep.files", String.valueOf(files), policy.origin());
    }

    private static void byTime(Part policy, @Nullable Text archive, Keys keys, LogbackContext context) {
        Part nested = policy.child("timeBasedFileNamingAndTriggeringPolicy");
        Part sized = nested != null ? nested : policy;
        Text size = sized.size("maxFileSize");
        if (size != null && archive != null && !Archives.hasIndex(archive)) {
            sized.report("maxFileSize needs a %i in the fileNamePattern, and is ignored");
        } else {
            keys.put("rotate.size", size, sized.originOf("maxFileSize"));
        }
        if (nested != null && !context.kindOf(nested).matches("(SizeAndTimeBased|DefaultTimeBased).*")) {
            nested.report(
                    "the policy " + context.classOf(nested) + " has no equivalent; the file rolls by time and size");
        }
        Text history = policy.count("maxHistory");
        Text cap = policy.size("totalSizeCap");
        if (history != null && archive != null && Archives.hasDate(archive)) {
            keys.put("keep.periods", history, policy.originOf("maxHistory"));
        }
        if (history != null && Integer.parseInt(history.value()) > 0) {
            keys.put("keep.size", cap, policy.originOf("totalSizeCap"));
        } else if (cap != null) {
            policy.note("totalSizeCap is left out, since Logback ignores it without maxHistory; the key is keep.size");
        }
        policy.ignore("cleanHistoryOnStart", "checkIncrement");
    }

    private static void trigger(Part trigger, @Nullable Text archive, Keys keys, LogbackContext context) {
        if (!context.kindOf(trigger).equals("SizeBasedTriggeringPolicy")) {
            trigger.report("the policy " + context.classOf(trigger) + " has no equivalent, and causes no roll;"
                    + " see the keys rotate.start, rotate.size and rotate.at");
        } else if (archive != null && !Archives.hasIndex(archive)) {
            trigger.note("a size limit needs a %i in the fileNamePattern, and is left out");
        } else {
            Text size = Objects.requireNonNullElse(trigger.size("maxFileSize"), DEFAULT_SIZE);
            keys.put("rotate.size", size, trigger.originOf("maxFileSize"));
        }
    }
}
