package io.flintlog.formats.pattern;

import io.flintlog.internal.dispatch.EventParts;
import io.flintlog.internal.event.CapturedMarker;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;
import java.util.List;

/** The markers, with spaces between them. */
final class MarkerSegment extends Segment {
    enum Style {
        /** {@code A [ B, C ]}, one level deep. */
        LOGBACK,
        /** {@code A[ B[ D ], C ]} */
        LOG4J,
        NAME
    }

    private final Style style;
    private final UserText text;

    MarkerSegment(Style style, UserText text) {
        super(Input.EVENT);
        this.style = style;
        this.text = text;
    }

    @Override
    void write(LogEvent event, ByteOutput out) {
        if (!(event instanceof EventParts parts)) {
            writeField(event.fields(), out);
            return;
        }
        List<CapturedMarker> markers = parts.markers();
        for (int i = 0; i < markers.size(); i++) {
            out.utf8(i == 0 ? "" : " ");
            write(markers.get(i), style != Style.NAME, out);
        }
    }

    private void write(CapturedMarker marker, boolean withReferences, ByteOutput out) {
        text.write(marker.name(), out);
        List<CapturedMarker> references = marker.references();
        if (!withReferences || references.isEmpty()) {
            return;
        }
        out.utf8(style == Style.LOGBACK ? " [ " : "[ ");
        for (int i = 0; i < references.size(); i++) {
            out.utf8(i == 0 ? "" : ", ");
            write(references.get(i), style == Style.LOG4J, out);
        }
        out.utf8(" ]");
    }

    private void writeField(Fields fields, ByteOutput out) {
        int index = fields.indexOf("markers");
        if (index < 0 || fields.kind(index) != Fields.Kind.LIST) {
            return;
        }
        Fields names = fields.nested(index);
        for (int i = 0; i < names.size(); i++) {
            out.utf8(i == 0 ? "" : " ");
            text.write(names, i, out);
        }
    }
}
