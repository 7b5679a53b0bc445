/** Sends the records of java.util.logging and JBoss LogManager on to Flintlog's sinks. */
module io.flintlog.jul {
    requires io.flintlog;
    requires transitive java.logging;
    requires static org.jboss.logmanager;
    requires static org.jspecify;

    exports io.flintlog.jul;
}
