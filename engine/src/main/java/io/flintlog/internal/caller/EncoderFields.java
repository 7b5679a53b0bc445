package io.flintlog.internal.caller;

import io.flintlog.internal.event.Extras;
import io.flintlog.internal.event.Limits;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Adds the fields of the Logstash encoder's markers and arguments, which the old layouts keep apart from key-values. */
public final class EncoderFields {
    private EncoderFields() {}

    public static void add(OpenEvent event, boolean fromMarker, String key, @Nullable Object value) {
        int before = event.extras().omittedFields;
        event.addField(key, value);
        if (event.fired || event.extras().omittedFields > before) {
            return;
        }
        Extras extras = event.ownExtras();
        List<String> keys = extras.encoderKeys != null ? extras.encoderKeys : new ArrayList<>();
        extras.encoderKeys = keys;
        String name = Limits.key(key);
        if (!keys.contains(name)) {
            keys.add(fromMarker ? extras.encoderMarkerKeys++ : keys.size(), name);
        }
    }
}
