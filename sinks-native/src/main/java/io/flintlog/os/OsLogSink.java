package io.flintlog.os;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import io.flintlog.Level;
import io.flintlog.formats.text.Severities;
import io.flintlog.spi.Batch;
import io.flintlog.spi.Format;
import io.flintlog.spi.Sink;
import io.flintlog.spi.SinkContext;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes to the unified log of macOS, or through syslog(3) where no format string can be borrowed. */
final class OsLogSink implements Sink {
    /** The log keeps about 1,015 bytes of an entry's text. */
    private static final int MAX_PART_BYTES = 1000;

    /** A log handle is never freed, so components that never repeat must not each get one. */
    private static final int MAX_CATEGORIES = 256;

    /** By level. "Info" entries are not stored, so INFO is "default"; there is no type for a warning. */
    private static final byte[] TYPES = {0x02, 0x02, 0x01, 0x00, 0x00, 0x10, 0x11, 0x11};

    /** Has a non-scalar; one argument; a public string; eight bytes wide. The pointer follows. */
    private static final byte[] ONE_PUBLIC_STRING = {0x02, 0x01, 0x22, 0x08};

    private static final int ARGUMENTS_BYTES = 12;
    private static final int TEXT_OFFSET = 16;
    private static final int LOG_NOTICE = 5;

    private final LibSystem system;
    private final String subsystem;
    private final @Nullable BorrowedFormat borrowed;
    private final SinkContext context;
    private final Map<String, Pointer> logs = new HashMap<>();

    /** The argument descriptor, then the text. malloc aligns it to 16 bytes, as os_log wants. */
    private final Memory memory = new Memory(TEXT_OFFSET + MAX_PART_BYTES + 1);

    private boolean reportedFallback;

    private OsLogSink(LibSystem system, String subsystem, SinkContext context) {
        this.system = system;
        this.subsystem = subsystem;
        this.context = context;
        this.borrowed = borrow(system);
        memory.write(0, ONE_PUBLIC_STRING, 0, ONE_PUBLIC_STRING.length);
        memory.setLong(ONE_PUBLIC_STRING.length, Pointer.nativeValue(memory) + TEXT_OFFSET);
    }

    static Sink open(String library, String subsystem, SinkContext context) {
        return new OsLogSink(Native.load(library, LibSystem.class), subsystem, context);
    }

    private static @Nullable BorrowedFormat borrow(LibSystem system) {
        try {
            return BorrowedFormat.find(system);
        } catch (UnsatisfiedLinkError missingSymbol) {
            return null;
        }
    }

    @Override
    public Format format() {
        return new ReadableText(true);
    }

    @Override
    public void write(Batch batch) {
        if (borrowed == null && !reportedFallback) {
            reportedFallback = true;
            context.report(
                    "no system library has a format string to borrow; using syslog(3), which has no subsystem or category");
        }
        for (byte[] bytes = batch.bytes(); batch.count() > 0; batch.written(1)) {
            int separator = batch.start(0);
            while (bytes[separator] != 0) {
                separator++;
            }
            String category = new String(bytes, batch.start(0), separator - batch.start(0), UTF_8);
            for (int from = separator + 1; from < batch.end(0); ) {
                int to = Math.min(batch.end(0), from + MAX_PART_BYTES);
                while (to < batch.end(0) && (bytes[to] & 0xC0) == 0x80) {
                    to--;
                }
                memory.write(TEXT_OFFSET, bytes, from, to - from);
                memory.setByte((long) TEXT_OFFSET + to - from, (byte) 0);
                emit(category, batch.level(0));
                from = to;
                if (from < batch.end(0)) {
                    batch.stillMoving();
                }
            }
        }
    }

    private void emit(String category, Level level) {
        if (borrowed == null) {
            system.syslog(level == Level.INFO ? LOG_NOTICE : Severities.syslog(level), "%s", memory.share(TEXT_OFFSET));
            return;
        }
        Pointer log = logs.computeIfAbsent(
                logs.size() < MAX_CATEGORIES || logs.containsKey(category) ? category : "default",
                name -> system.os_log_create(Native.toByteArray(subsystem, UTF_8), Native.toByteArray(name, UTF_8)));
        byte type = TYPES[level.ordinal()];
        if (system.os_log_type_enabled(log, type) != 0) {
            system._os_log_impl(borrowed.image(), log, type, borrowed.text(), memory, ARGUMENTS_BYTES);
        }
    }

    @Override
    public String check() {
        return borrowed == null ? "writes through syslog(3)" : "writes to os_log, in the subsystem " + subsystem;
    }

    @Override
    public void close() {
        memory.close();
    }
}
