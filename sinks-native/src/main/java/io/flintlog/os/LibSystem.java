package io.flintlog.os;

import com.sun.jna.Library;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.LongByReference;
import org.jspecify.annotations.Nullable;

/** The part of macOS's libSystem that logging needs. Text is passed as UTF-8 bytes that end in NUL. */
interface LibSystem extends Library {
    Pointer os_log_create(byte[] subsystem, byte[] category);

    byte os_log_type_enabled(Pointer log, byte type);

    /** What the os_log macros expand to. {@code arguments} describes the format's arguments; it is not the text. */
    void _os_log_impl(Pointer image, Pointer log, byte type, Pointer format, Pointer arguments, int size);

    int _dyld_image_count();

    @Nullable
    String _dyld_get_image_name(int index);

    @Nullable
    Pointer _dyld_get_image_header(int index);

    @Nullable
    Pointer getsectiondata(Pointer image, String segment, String section, LongByReference size);

    /** Declared variadic, because Apple's arm64 passes such arguments on the stack. */
    void syslog(int priority, String format, Object... arguments);
}
