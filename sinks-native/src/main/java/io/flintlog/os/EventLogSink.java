package io.flintlog.os;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Function;
import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import io.flintlog.Level;
import io.flintlog.spi.Batch;
import io.flintlog.spi.Format;
import io.flintlog.spi.Sink;
import io.flintlog.spi.SinkContext;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes to the Application log of Windows. */
final class EventLogSink implements Sink {
    private static final int MAX_STRING_UNITS = 31_839;

    /** Within the range that the message file EventCreate.exe shows as plain text. */
    private static final int EVENT_ID = 1000;

    private static final short ERROR = 1;
    private static final short WARNING = 2;
    private static final short INFORMATION = 4;

    /** ERROR_INVALID_PARAMETER and RPC_S_INVALID_BOUND: the event itself is refused. */
    private static final Set<Integer> FINAL_ERRORS = Set.of(87, 1734);

    /** The viewer would put other text in the place of a percent sign and a number. */
    private static final Pattern INSERTION = Pattern.compile("%(?=\\d)");

    private static final int TEXT_OFFSET = 8;

    private final Advapi32 advapi;
    private final String sourceName;
    private final SinkContext context;

    /** An array of one pointer, then the text that it points to. */
    private final Memory memory = new Memory(TEXT_OFFSET + 2 * (MAX_STRING_UNITS + 1));

    private @Nullable Pointer source;

    /** The long text that a failure stopped half-way, and where to go on if it is offered again. */
    private @Nullable String unfinished;

    private int resumeAt;

    private EventLogSink(Advapi32 advapi, String sourceName, SinkContext context) {
        this.advapi = advapi;
        this.sourceName = sourceName;
        this.context = context;
        memory.setPointer(0, memory.share(TEXT_OFFSET));
    }

    static Sink open(String library, String sourceName, SinkContext context) {
        int convention = Platform.isWindows() && !Platform.is64Bit() ? Function.ALT_CONVENTION : Function.C_CONVENTION;
        Advapi32 advapi = Native.load(library, Advapi32.class, Map.of(Library.OPTION_CALLING_CONVENTION, convention));
        return new EventLogSink(advapi, sourceName, context);
    }

    @Override
    public Format format() {
        return new ReadableText(false);
    }

    @Override
    public void write(Batch batch) throws IOException {
        while (batch.count() > 0) {
            String text = new String(batch.bytes(), batch.start(0), batch.end(0) - batch.start(0), UTF_8);
            // A zero-width space keeps the two apart.
            if (report(INSERTION.matcher(text).replaceAll("%" + (char) 0x200B), batch)) {
                batch.written(1);
            } else {
                batch.rejected(1);
            }
        }
    }

    /** Long text becomes several events. False if Windows refused one for good. */
    private boolean report(String text, Batch batch) throws IOException {
        Level level = batch.level(0);
        short type = level.isAtLeast(Level.ERROR) ? ERROR : level == Level.WARN ? WARNING : INFORMATION;
        for (int from = text.equals(unfinished) ? resumeAt : 0; from < text.length(); ) {
            int to = Math.min(text.length(), from + MAX_STRING_UNITS);
            if (Character.isHighSurrogate(text.charAt(to - 1))) {
                to--;
            }
            byte[] part = wide(text.substring(from, to));
            memory.write(TEXT_OFFSET, part, 0, part.length);
            if (!advapi.ReportEventW(source(), type, (short) 0, EVENT_ID, null, (short) 1, 0, memory, null)) {
                int error = Native.getLastError();
                String problem = "ReportEventW failed with Windows error " + error;
                if (FINAL_ERRORS.contains(error)) {
                    unfinished = null;
                    context.report(problem);
                    return false;
                }
                // The handle does not outlive a restart of the Event Log service.
                deregister();
                throw new IOException(problem);
            }
            from = to;
            resumeAt = to;
            unfinished = to < text.length() ? text : null;
            if (unfinished != null) {
                batch.stillMoving();
            }
        }
        return true;
    }

    private Pointer source() throws IOException {
        if (source == null) {
            source = advapi.RegisterEventSourceW(null, wide(sourceName));
        }
        if (source == null) {
            throw new IOException(
                    "cannot register the event source " + sourceName + ": Windows error " + Native.getLastError());
        }
        return source;
    }

    private static byte[] wide(String text) {
        return (text + '\0').getBytes(StandardCharsets.UTF_16LE);
    }

    @Override
    public String check() throws IOException {
        source();
        return "writes to the Event Log, as the source " + sourceName;
    }

    private void deregister() {
        if (source != null) {
            advapi.DeregisterEventSource(source);
            source = null;
        }
    }

    @Override
    public void close() {
        deregister();
        memory.close();
    }
}
