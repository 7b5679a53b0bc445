package io.flintlog.jul;

import io.flintlog.internal.relay.RelayedEvent;
import java.util.logging.LogRecord;
import org.jboss.logmanager.ExtFormatter;
import org.jboss.logmanager.ExtLogRecord;

/** Reads what JBoss LogManager adds to a record. Loaded only if that library is there. */
final class JBossRecords {
    /** It knows the printf style, which the JDK's formatters would leave unfilled. */
    private static final ExtFormatter MESSAGES = new ExtFormatter() {
        @Override
        public String format(ExtLogRecord record) {
            return formatMessage(record);
        }
    };

    private JBossRecords() {}

    /** False, with nothing copied, for a plain record. */
    static boolean copy(LogRecord plain, RelayedEvent event, boolean async) {
        if (!(plain instanceof ExtLogRecord record)) {
            return false;
        }
        event.setMessage(null, () -> MESSAGES.format(record));
        if (record.getNdc() != null && !record.getNdc().isEmpty()) {
            event.addField("ndc", record.getNdc());
        }
        event.setSource(
                record.getThreadName(),
                record.getLongThreadID(),
                async,
                event.wantsCaller()
                        ? FlintlogHandler.callerOf(record, record.getSourceFileName(), record.getSourceLineNumber())
                        : null,
                record.getMdcCopy());
        return true;
    }
}
