package io.flintlog.formats.pattern;

import io.flintlog.internal.dispatch.EventParts;
import io.flintlog.internal.event.FieldList;
import io.flintlog.spi.Fields;
import io.flintlog.spi.LogEvent;

/** The MDC as Log4j shows it: its binding for SLF4J puts a call's key-values there. */
final class Log4jContext implements FieldSource {
    private final FieldList joined = new FieldList(Fields.Kind.MAP);

    @Override
    public Fields of(LogEvent event) {
        if (event instanceof EventParts parts
                && parts.keyValues() instanceof FieldList keyValues
                && keyValues.size() > 0
                && parts.context() instanceof FieldList context) {
            joined.refill(context, keyValues);
            return joined;
        }
        return Part.CONTEXT.of(event);
    }
}
