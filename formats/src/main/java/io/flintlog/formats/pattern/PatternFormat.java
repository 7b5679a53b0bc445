package io.flintlog.formats.pattern;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flintlog.internal.config.TextFormat;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Format;
import io.flintlog.spi.FormatContext;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Settings;
import org.jspecify.annotations.Nullable;

/** {@code pattern}: a text layout in the syntax of Logback or Log4j 2. */
final class PatternFormat implements TextFormat {
    private static final String DEFAULT = "%d{HH:mm:ss.SSS} [%thread] %-5level %logger{36} -%kvp- %msg%n";

    private final Segment record;
    private final UserText text;
    private final boolean needsCaller;
    private final String header;

    private PatternFormat(String pattern, PatternOptions options, @Nullable String header) {
        PatternCompiler compiler = new PatternCompiler(options);
        this.record = compiler.record(new PatternText(pattern).parse(options.isLog4j));
        this.text = compiler.text;
        this.needsCaller = compiler.needsCaller();
        this.header = header == null ? "" : header + "\n";
    }

    static Format create(FormatContext context) {
        Settings settings = context.settings();
        PatternOptions options = new PatternOptions(context);
        String header = settings.text("pattern.header");
        try {
            return new PatternFormat(requireNonNullElse(settings.text("pattern"), DEFAULT), options, header);
        } catch (PatternException bad) {
            throw settings.invalid("pattern", requireNonNull(bad.getMessage()));
        }
    }

    @Override
    public void encode(LogEvent event, ByteOutput out) {
        int start = out.size();
        int marks = text.marks();
        record.write(event, out);
        if (text.marks() != marks) {
            text.escapeMarked(out, start);
        }
    }

    @Override
    public String header() {
        return header;
    }

    @Override
    public boolean needsCaller() {
        return needsCaller;
    }

    @Override
    public boolean endsItsOwnLines() {
        return true;
    }
}
