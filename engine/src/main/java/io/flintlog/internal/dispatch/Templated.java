package io.flintlog.internal.dispatch;

import io.flintlog.spi.Fields;
import org.jspecify.annotations.Nullable;

/** An event that gives its arguments, so that a format can fill in the message without making a String of it. */
public interface Templated {
    /** The values for the template's placeholders; null if there are none, or only the finished message will do. */
    @Nullable
    Fields arguments();
}
