package io.flintlog.internal.engine;

import io.flintlog.internal.caller.OpenEvent;
import io.flintlog.internal.caller.ThreadContext;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.diagnostics.WaitResult;
import io.flintlog.internal.event.Extras;
import io.flintlog.internal.event.SharedFields;
import io.flintlog.spi.Fields.Kind;
import java.util.List;

/**
 * Initialises the classes that every log call or report needs, since the first may come in a full heap or at the end of a stack. A static
 * initialiser that fails leaves its class unusable for good, and every later event would be lost.
 */
final class CallerClasses {
    private CallerClasses() {}

    static void initialise() {
        for (Class<?> type : List.of(
                OpenEvent.class,
                Extras.class,
                SharedFields.class,
                ThreadContext.class,
                Kind.class,
                Diagnostics.class,
                WaitResult.class)) {
            ClassPreloader.initialise(type.getName());
        }
    }
}
