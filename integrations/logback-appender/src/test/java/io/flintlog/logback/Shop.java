package io.flintlog.logback;

import ch.qos.logback.classic.LoggerContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

/** A program that knows nothing of Flintlog. It logs once at the start, and so many times in a shutdown hook. */
final class Shop {
    private Shop() {}

    /** Gives it a console, and Flintlog by this route. */
    static String configure(Path folder, String route) throws IOException {
        Files.writeString(folder.resolve("flintlog.properties"), "sink.file.path = events.json");
        Files.writeString(folder.resolve("logback.xml"), """
                <configuration>
                  <appender name='F' class='io.flintlog.logback.FlintlogAppender'/>
                  <appender name='C' class='ch.qos.logback.core.ConsoleAppender'>
                    <encoder><pattern>%m%n</pattern></encoder>
                  </appender>
                  <logger name='shop'><appender-ref ref='C'/></logger>
                """ + route + "</configuration>");
        return "-Dlogback.configurationFile=logback.xml";
    }

    public static void main(String[] arguments) {
        MDC.put("user", "ann");
        LoggerFactory.getLogger("shop")
                .atDebug()
                .addMarker(MarkerFactory.getMarker("AUDIT"))
                .addKeyValue("items", 3)
                .setCause(new IOException("timeout"))
                .log("Order {}", 7);
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            Logger log = LoggerFactory.getLogger("hook");
            for (int i = 0; i < Integer.parseInt(arguments[0]); i++) {
                log.info("bye {}", i);
            }
            if (arguments.length > 1) {
                ((LoggerContext) LoggerFactory.getILoggerFactory()).stop();
            }
        }));
    }
}
