package io.flintlog.os;

import com.sun.jna.Library;
import com.sun.jna.Pointer;
import org.jspecify.annotations.Nullable;

/** The Event Log functions of Windows. Text is passed as UTF-16LE bytes that end in NUL. */
interface Advapi32 extends Library {
    @Nullable
    Pointer RegisterEventSourceW(@Nullable Pointer server, byte[] source);

    boolean ReportEventW(
            Pointer source,
            short type,
            short category,
            int eventId,
            @Nullable Pointer user,
            short stringCount,
            int dataSize,
            Pointer strings,
            @Nullable Pointer data);

    boolean DeregisterEventSource(Pointer source);
}
