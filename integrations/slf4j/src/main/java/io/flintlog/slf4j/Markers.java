package io.flintlog.slf4j;

import io.flintlog.internal.caller.OpenEvent;
import io.flintlog.internal.event.CapturedMarker;
import io.flintlog.internal.values.UserCode;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** Copies a call's markers into its event. Those of the Logstash encoder carry fields, and give these in their place. */
final class Markers {
    /** A marker of the application's own class may refer to others without end. */
    private static final int MAX_MARKERS = 1024;

    private final OpenEvent event;
    private final List<Marker> path = new ArrayList<>();
    private int seen;

    private Markers(OpenEvent event) {
        this.event = event;
    }

    static void add(OpenEvent event, List<@Nullable Marker> markers) {
        try {
            Markers walk = new Markers(event);
            List<CapturedMarker> captured = new ArrayList<>(markers.size());
            for (Marker marker : markers) {
                walk.capture(marker, captured);
            }
            if (!captured.isEmpty()) {
                event.addMarkers(List.copyOf(captured));
            }
        } catch (VirtualMachineError noStackOrHeap) {
            event.addField("markers", UserCode.NO_STACK_OR_HEAP);
        } catch (RuntimeException | LinkageError broken) {
            event.addField("markers", UserCode.placeholder("marker", broken));
        }
    }

    private void capture(@Nullable Marker marker, List<CapturedMarker> into) {
        if (marker == null || isOnPath(marker) || ++seen > MAX_MARKERS) {
            return;
        }
        if (LogstashFields.isMarker(marker)) {
            LogstashFields.add(event, marker, true);
            captureReferences(marker, into);
        } else {
            List<CapturedMarker> references = new ArrayList<>();
            captureReferences(marker, references);
            into.add(new CapturedMarker(String.valueOf(marker.getName()), List.copyOf(references)));
        }
    }

    @SuppressWarnings("deprecation") // applications still nest their markers
    private void captureReferences(Marker marker, List<CapturedMarker> into) {
        path.add(marker);
        for (Iterator<Marker> references = marker.iterator(); seen < MAX_MARKERS && references.hasNext(); ) {
            capture(references.next(), into);
        }
        path.remove(path.size() - 1);
    }

    @SuppressWarnings(
            "ReferenceEquality") // two markers that differ may have one name, which is all that equals compares
    private boolean isOnPath(Marker marker) {
        for (Marker outer : path) {
            if (outer == marker) {
                return true;
            }
        }
        return false;
    }
}
