/** Brings SLF4J, java.util.logging and System.Logger to Flintlog. Applications call nothing in it. */
module io.flintlog.slf4j {
    requires io.flintlog;
    requires java.logging;
    requires transitive org.slf4j;
    requires static org.jboss.logging;
    requires static org.jspecify;

    exports io.flintlog.slf4j to
            io.flintlog.bridges,
            io.flintlog.spring,
            java.logging,
            org.slf4j;
    exports io.flintlog.slf4j.rewritten;
    exports org.slf4j.impl to
            org.slf4j;

    provides io.flintlog.internal.engine.Integration with
            io.flintlog.slf4j.JulIntegration,
            io.flintlog.slf4j.agent.AgentIntegration;
    provides java.lang.System.LoggerFinder with
            io.flintlog.slf4j.SystemLoggers;
    provides org.slf4j.spi.SLF4JServiceProvider with
            io.flintlog.slf4j.FlintlogServiceProvider;
}
