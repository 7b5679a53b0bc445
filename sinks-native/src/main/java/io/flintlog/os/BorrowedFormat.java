package io.flintlog.os;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.jna.Pointer;
import com.sun.jna.ptr.LongByReference;
import org.jspecify.annotations.Nullable;

/**
 * A {@code %{public}s} inside one of the system's own libraries. The unified log stores a format as an offset into a
 * Mach-O image, so one on the heap reads back as "compose failure", and a JVM has no image of its own to put one in.
 */
record BorrowedFormat(Pointer image, Pointer text) {
    private static final String FORMAT = "%{public}s\0";

    static @Nullable BorrowedFormat find(LibSystem system) {
        for (int i = 0; i < system._dyld_image_count(); i++) {
            String name = system._dyld_get_image_name(i);
            Pointer image = system._dyld_get_image_header(i);
            // Only the system's images are sure to stay loaded, and to be on the disk when the log is read.
            if (name == null || image == null || !(name.startsWith("/usr/lib/") || name.startsWith("/System/"))) {
                continue;
            }
            LongByReference size = new LongByReference();
            Pointer section = system.getsectiondata(image, "__TEXT", "__oslogstring", size);
            if (section != null) {
                int offset = new String(section.getByteArray(0, (int) size.getValue()), ISO_8859_1).indexOf(FORMAT);
                if (offset >= 0) {
                    return new BorrowedFormat(image, section.share(offset));
                }
            }
        }
        return null;
    }
}
