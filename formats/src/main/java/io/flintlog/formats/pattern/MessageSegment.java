package io.flintlog.formats.pattern;

import io.flintlog.formats.text.Piece;
import io.flintlog.internal.dispatch.Templated;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code %message}. A message with arguments is written from the encoded pieces of its template. */
final class MessageSegment extends Segment {
    private static final int SLOTS = 4096;
    private static final int MAX_TEMPLATE_LENGTH = 256;
    private static final Piece[] UNUSABLE = {};

    private final UserText text;
    private final List<String> trusted;
    private final @Nullable String[] templates = new String[SLOTS];
    private final Piece[] @Nullable [] pieces = new Piece[SLOTS][];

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
        writeMarked(event, out);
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

    private void writeMarked(LogEvent event, ByteOutput out) {
        Fields arguments = event instanceof Templated templated ? templated.arguments() : null;
        if (arguments == null) {
            text.write(event.message(), out);
            return;
        }
        Piece[] parts = piecesOf(event.template());
        if (parts.length != arguments.size() + 1) {
            text.write(event.message(), out);
            return;
        }
        parts[0].write(out);
        for (int i = 1; i < parts.length; i++) {
            text.write(arguments, i - 1, out);
            parts[i].write(out);
        }
    }

    /** A template is split when it comes a second time, so one that is new each time allocates nothing. */
    @SuppressWarnings("ReferenceEquality")
    private Piece[] piecesOf(String template) {
        if (template.length() > MAX_TEMPLATE_LENGTH) {
            return UNUSABLE;
        }
        int first = (template.hashCode() * 0x9E3779B9) >>> (Integer.numberOfLeadingZeros(SLOTS) + 1);
        int slot = templates[first] == template ? first : first ^ 1;
        if (templates[slot] != template) {
            templates[slot] = templates[first];
            pieces[slot] = pieces[first];
            templates[first] = template;
            pieces[first] = null;
            return UNUSABLE;
        }
        Piece[] known = pieces[slot];
        if (known == null) {
            known = split(template);
            pieces[slot] = known;
        }
        return known;
    }

    private static Piece[] split(String template) {
        if (template.contains("\\{}")) {
            return UNUSABLE;
        }
        for (int i = 0; i < template.length(); i++) {
            if (UserText.isUnsafe(template.charAt(i))) {
                return UNUSABLE;
            }
        }
        List<Piece> parts = new ArrayList<>();
        int from = 0;
        for (int at = template.indexOf("{}"); at >= 0; at = template.indexOf("{}", from)) {
            parts.add(new Piece(template.substring(from, at)));
            from = at + 2;
        }
        parts.add(new Piece(template.substring(from)));
        return parts.toArray(UNUSABLE);
    }
}
