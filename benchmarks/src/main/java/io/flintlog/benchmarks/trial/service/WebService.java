package io.flintlog.benchmarks.trial.service;

import static java.util.Objects.requireNonNull;

import io.flintlog.benchmarks.trial.Figure;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.support.GenericApplicationContext;

/** A Spring Boot service on Tomcat, and clients that each send their next request when the last is answered. */
final class WebService implements Load {
    private static final int CLIENTS = 8;

    private final ConfigurableApplicationContext context;
    private final int port;

    @EnableAutoConfiguration
    static final class Application {}

    private WebService(ConfigurableApplicationContext context) {
        this.context = context;
        port = requireNonNull(context.getEnvironment().getProperty("local.server.port", Integer.class));
    }

    /** Flintlog's starter, if it is on the class path, writes the file. Logback is set up afterwards. */
    static Load start(Mix mix, Supplier<Calls> api, Path file) {
        // Tomcat would tell of its start on stderr.
        Logger.getLogger("").setLevel(Level.WARNING);
        SpringApplication application = new SpringApplication(Application.class);
        application.setDefaultProperties(Map.of(
                "server.address", "127.0.0.1",
                "server.port", "0",
                "server.tomcat.basedir", file + ".tomcat",
                "server.tomcat.max-keep-alive-requests", "-1",
                "spring.main.banner-mode", "off",
                "logging.level.root", "warn",
                "logging.level.com.example", "info",
                "flintlog.format", "json",
                "flintlog.sink.console.enabled", "false",
                "flintlog.sink.file.path", file.toString()));
        application.addInitializers((GenericApplicationContext beans) ->
                beans.registerBean(OrderController.class, () -> new OrderController(mix, api)));
        return new WebService(application.run());
    }

    @Override
    public long run(int pass, long millis) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        long requests = Workers.sum("client-", CLIENTS, thread -> {
            try (WebClient client = new WebClient(port)) {
                long answered = 0;
                do {
                    client.getOrder(1_000_000L * thread + answered++);
                } while (System.nanoTime() - deadline < 0);
                return answered;
            }
        });
        return requests * OrderController.EVENTS_PER_REQUEST;
    }

    @Override
    public void report(long events, long nanos) {
        Figure.REQUESTS_PER_SECOND.report(events * 1e9 / nanos / OrderController.EVENTS_PER_REQUEST);
    }

    @Override
    public void close() {
        context.close();
    }
}
