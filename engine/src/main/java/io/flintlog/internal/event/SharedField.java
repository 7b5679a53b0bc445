package io.flintlog.internal.event;

import org.jspecify.annotations.Nullable;

/** One of {@link SharedFields}. An unnamed one holds {@link TraceIds}. Never changed. */
public final class SharedField extends Field {
    /** This object and two ids. */
    private static final int TRACE_WEIGHT = 224;

    /** The heap that it keeps alive. */
    public final int weight;

    final boolean cut;

    /** For a value that was read by its getters, what an engine with {@code objects=text} shows instead. */
    final @Nullable Field textForm;

    /** For a value of the MDC, a number that rises with each new key and that a new value inherits; else 0. */
    public final int place;

    public SharedField(
            String key, Object value, long bits, int weight, boolean cut, @Nullable Field textForm, int place) {
        super(key, value, bits);
        this.weight = weight;
        this.cut = cut;
        this.textForm = textForm;
        this.place = place;
    }

    public static SharedField of(TraceIds ids) {
        return new SharedField(UNNAMED, ids, 0, TRACE_WEIGHT, false, null, 0);
    }

    SharedField asText() {
        Field text = textForm;
        return text == null ? this : new SharedField(key, text.value, text.bits, weight, cut, null, place);
    }
}
