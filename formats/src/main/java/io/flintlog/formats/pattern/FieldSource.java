package io.flintlog.formats.pattern;

import io.flintlog.internal.dispatch.EventParts;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;

/** Which fields of an event a word shows. An event that was read back from a file has all of them in one list. */
interface FieldSource {
    enum Part implements FieldSource {
        CONTEXT,
        KEY_VALUES;

        @Override
        public Fields of(LogEvent event) {
            if (event instanceof EventParts parts) {
                return this == CONTEXT ? parts.context() : parts.keyValues();
            }
            return event.fields();
        }
    }

    /** Valid until the next call. */
    Fields of(LogEvent event);

    default boolean hasContext() {
        return !equals(Part.KEY_VALUES);
    }
}
