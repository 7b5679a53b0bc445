package io.flintlog.internal.dispatch;

import io.flintlog.spi.Fields;
import org.jspecify.annotations.Nullable;

/** An event whose message a format may put together itself, which spares it the text in between. */
public interface Templated {
    /** The values for the template's placeholders; null if there are none, or only the finished message will do. */
    @Nullable
    Fields arguments();
}
