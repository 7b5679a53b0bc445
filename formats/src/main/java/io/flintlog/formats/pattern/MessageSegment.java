package io.flintlog.formats.pattern;

import io.flintlog.formats.text.Statements;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code %message}. */
final class MessageSegment extends Segment {
    private final UserText text;
    private final List<String> trusted;
    private final Statements messages = new Statements() {
        @Override
        protected void text(CharSequence part, int from, int to, ByteOutput out) {
            text.write(part, from, to, out);
        }

        /** A copy would not tell UserText that the record needs escaping. */
        @Override
        protected boolean canReplay(String template) {
            for (int i = 0; i < template.length(); i++) {
                if (UserText.isUnsafe(template.charAt(i))) {
                    return false;
                }
            }
            return true;
        }
    };

    /** The messages of the trusted components, and of those below them, are not escaped. */
    MessageSegment(UserText text, List<String> trusted) {
        super(Input.EVENT);
        this.text = text;
        this.trusted = trusted;
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        int start = out.size();
        int marks = text.marks();
        messages.write(event, out);
        if (text.marks() != marks && isTrusted(event.component())) {
            out.setSize(start);
            UserText.TRUSTED.write(event.message(), out);
        }
    }

    private boolean isTrusted(@Nullable String component) {
        for (String name : trusted) {
            if (component != null
                    && component.regionMatches(true, 0, name, 0, name.length())
                    && (component.length() == name.length() || ".$".indexOf(component.charAt(name.length())) >= 0)) {
                return true;
            }
        }
        return false;
    }
}
