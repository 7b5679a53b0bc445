package io.flintlog.formats.pattern;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.flintlog.internal.config.TextFormat;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Format;
import io.flintlog.spi.FormatContext;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Settings;

/** {@code pattern}: a text layout in the syntax of Logback or Log4j 2. */
final class PatternFormat implements TextFormat {
    private static final String DEFAULT = "%d{HH:mm:ss.SSS} [%thread] %-5level %logger{36} -%kvp- %msg%n";

    private final Segment record;
    private final UserText text;
    private final boolean needsCaller;
    private final String header;

    private PatternFormat(String pattern, PatternOptions options, String header) {
        PatternCompiler compiler = new PatternCompiler(options);
        this.record = compiler.record(new PatternText(pattern).parse(options.isLog4j));
        this.text = compiler.text;
        this.needsCaller = compiler.needsCaller();
        this.header = header;
    }

    static Format create(FormatContext context) {
        Settings settings = context.settings();
        PatternOptions options = new PatternOptions(context);
        String header = header(settings, options);
        try {
            return new PatternFormat(requireNonNullElse(settings.text("pattern"), DEFAULT), options, header);
        } catch (PatternException bad) {
            throw settings.invalid("pattern", requireNonNull(bad.getMessage()));
        }
    }

    /** Log4j's header is a pattern too. Logback's is plain text. */
    private static String header(Settings settings, PatternOptions options) {
        String header = requireNonNullElse(settings.text("pattern.header"), "");
        if (options.isLog4j && !header.isEmpty()) {
            try {
                ByteOutput out = new ByteOutput();
                new PatternFormat(header, options, "").encode(new BlankEvent(), out);
                header = out.toString();
            } catch (PatternException bad) {
                throw settings.invalid("pattern.header", requireNonNull(bad.getMessage()));
            }
        }
        return header.isEmpty() || header.endsWith("\n") ? header : header + System.lineSeparator();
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
    public boolean canShowCaller() {
        return needsCaller;
    }

    @Override
    public boolean endsItsOwnLines() {
        return true;
    }
}
