package io.flintlog.internal.engine;

import io.flintlog.internal.caller.CallSite;
import io.flintlog.internal.caller.OpenEvent;
import io.flintlog.internal.caller.ThreadContext;
import io.flintlog.internal.diagnostics.Diagnostics;
import io.flintlog.internal.event.Extras;
import io.flintlog.internal.event.SharedFields;
import io.flintlog.internal.values.Primitives;
import io.flintlog.internal.values.UserCode;
import io.flintlog.spi.Fields.Kind;
import java.util.List;

/**
 * Initialises the classes that a log call may need for the first time at the end of its stack or heap. A static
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
                UserCode.class,
                Primitives.class,
                CallSite.class,
                Kind.class,
                Diagnostics.class)) {
            ClassPreloader.initialise(type.getName());
        }
    }
}
