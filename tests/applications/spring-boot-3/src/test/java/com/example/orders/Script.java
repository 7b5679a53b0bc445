package com.example.orders;

import static org.awaitility.Awaitility.await;

import io.flintlog.testsupport.Web;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import org.apache.commons.logging.LogFactory;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.ansi.AnsiOutput;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.event.ApplicationStartingEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Runs the service, and then many small applications with other logging properties, all in one JVM. It runs once with
 * Logback and once with Flintlog. Each application but the first writes {@code logs/<its name>.log}.
 */
final class Script {
    private static final Logger LOG = LoggerFactory.getLogger("com.example.orders.billing.invoices.MonthlyInvoiceRun");

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private Script() {}

    public static void main(String[] args) throws Exception {
        LOG.debug("Too fine for the time before Spring Boot");
        LOG.info("Before Spring Boot");
        Properties original = (Properties) System.getProperties().clone();

        serve();
        for (Map.Entry<String, List<String>> run : runs()) {
            forget(original);
            try (ConfigurableApplicationContext context = job(run.getKey(), run.getValue())) {
                logAllKinds(run.getKey());
            }
        }
        forget(original);
        twoAtOnce();
        forget(original);
        failToStart();
    }

    private static List<Map.Entry<String, List<String>>> runs() {
        return List.of(
                run("defaults", "--spring.application.group=shop"),
                run("colours", "--spring.output.ansi.enabled=always"),
                run(
                        "parts",
                        "--logging.pattern.dateformat=HH:mm:ss.SSS",
                        "--logging.pattern.level=%-5p [%X{user:-nobody}]",
                        "--logging.pattern.correlation=<%X{request}> ",
                        "--logging.exception-conversion-word=%ex{2}",
                        "--logging.include-application-name=false",
                        "--logging.include-application-group=false",
                        "--spring.application.group=shop"),
                run(
                        "patterns",
                        "--logging.pattern.console= ${spring.application.name} ${PID} %-5level %logger{0} %kvp %m%n",
                        "--logging.pattern.file=${NOT_SET} %marker %mdc{user} %mdc %m%n ",
                        "--logging.charset.console=UTF-8",
                        "--logging.charset.file=ISO-8859-1"),
                run(
                        "thresholds",
                        "--logging.level.com.example=trace",
                        "--logging.threshold.console=warn",
                        "--logging.threshold.file=debug"),
                run(
                        "groups",
                        "--logging.group.mine=com.example.orders.billing,legacy.Commons",
                        "--logging.level.mine=fatal"),
                run("no-console", "--logging.console.enabled=false"),
                run("empty-pattern", "--logging.pattern.console="),
                structured("ecs"),
                structured("gelf"),
                structured("logstash"),
                structured(
                        "ecs",
                        "--logging.structured.ecs.service.name=billing",
                        "--logging.structured.ecs.service.environment=production",
                        "--logging.structured.ecs.service.node-name=node-1",
                        "--spring.application.version=1.2",
                        "--logging.structured.json.exclude=process.thread,ecs",
                        "--logging.structured.json.rename.message=msg",
                        "--logging.structured.json.add.team.name=a \"b\", c",
                        "--logging.structured.json.context.prefix=ctx",
                        "--logging.structured.json.stacktrace.root=first",
                        "--logging.structured.json.stacktrace.max-throwable-depth=2"),
                structured(
                        "gelf",
                        "--logging.structured.gelf.host=box",
                        "--logging.structured.gelf.service.version=7",
                        "--logging.structured.json.context.include=false"),
                structured("logstash", "--logging.structured.json.include=level,message,order"),
                run("old-file", "--logging.config=classpath:old/logback-spring.xml", "--spring.profiles.active=prod"),
                run(
                        "old-file-structured",
                        "--logging.config=classpath:old/logback-spring.xml",
                        "--spring.profiles.active=json",
                        "--logging.structured.format.console=ecs",
                        "--logging.structured.ecs.service.environment=test"));
    }

    private static Map.Entry<String, List<String>> run(String name, String... properties) {
        return Map.entry(name, List.of(properties));
    }

    private static Map.Entry<String, List<String>> structured(String format, String... more) {
        List<String> properties = new ArrayList<>(List.of(more));
        properties.add("--logging.structured.format.console=" + format);
        properties.add("--logging.structured.format.file=" + format);
        properties.add("--logging.charset.console=UTF-8");
        properties.add("--logging.charset.file=UTF-8");
        return Map.entry(more.length == 0 ? format : format + "-tuned", properties);
    }

    /** Boot keeps an application's logging properties in static places, where the next would find them. */
    private static void forget(Properties original) {
        for (String name : Set.copyOf(System.getProperties().stringPropertyNames())) {
            if (!original.containsKey(name) && name.matches("[A-Z4_]+")) {
                System.clearProperty(name);
            }
        }
        AnsiOutput.setEnabled(AnsiOutput.Enabled.DETECT);
    }

    private static void serve() throws Exception {
        SpringApplication service = new SpringApplication(OrdersApplication.class);
        service.addListeners(new Early());
        try (ConfigurableApplicationContext context =
                service.run("--server.port=0", "--logging.file.path=logs", "--server.tomcat.basedir=tomcat")) {
            String base = "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port");
            String logger = base + "/actuator/loggers/com.example.orders";
            send(HttpRequest.newBuilder(URI.create(base + "/orders/1")).header("traceparent", Web.TRACEPARENT));
            send(HttpRequest.newBuilder(URI.create(logger))
                    .header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofString("{\"configuredLevel\":\"DEBUG\"}")));
            send(HttpRequest.newBuilder(URI.create(base + "/orders/2")).header("traceparent", Web.TRACEPARENT));
            send(HttpRequest.newBuilder(URI.create(base + "/orders/0")));
            for (String url : List.of(logger, logger + ".OrderController", base + "/actuator/loggers/ROOT")) {
                LOG.info("The Actuator says {}", send(HttpRequest.newBuilder(URI.create(url))));
            }

            HttpRequest.Builder errors =
                    HttpRequest.newBuilder(URI.create(base + "/actuator/metrics/logback.events?tag=level:error"));
            // Flintlog counts an event a moment after the call.
            Files.writeString(
                    Path.of("errors.json"),
                    await().atMost(Duration.ofMinutes(1))
                            .until(() -> send(errors), json -> !json.contains("\"value\":0.0")));
        }
    }

    private static final class Early implements ApplicationListener<ApplicationStartingEvent> {
        @Override
        public void onApplicationEvent(ApplicationStartingEvent event) {
            LOG.info("While Spring Boot reads its properties");
        }
    }

    private static String send(HttpRequest.Builder request) throws Exception {
        return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }

    /** It has no beans, so that it starts quickly. */
    static final class Job {}

    private static SpringApplicationBuilder builder(Class<?> source) {
        return new SpringApplicationBuilder(source)
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .logStartupInfo(false);
    }

    private static ConfigurableApplicationContext job(String name, List<String> properties) {
        return builder(Job.class)
                .properties("logging.file.name=logs/" + name + ".log")
                .run(properties.toArray(String[]::new));
    }

    private static void logAllKinds(String name) {
        LOG.trace("Starting {}", name);
        LOG.debug("Running {}", name);
        MDC.put("user", "zoë");
        MDC.put("tenant", "t1");
        MDC.put("a", "b");
        LOG.atInfo().addKeyValue("order", 7).addKeyValue("paid", true).log("Billed {} for ${amount}", "Zoë");
        MDC.clear();
        LOG.warn(MarkerFactory.getMarker("AUDIT"), "Late in {}", name);
        LOG.error("Failed in {}", name, new IllegalStateException("no invoice", new ArithmeticException("zero")));
        LogFactory.getLog("legacy.Commons").info("From Commons Logging");
        java.util.logging.Logger.getLogger("legacy.Jul").warning("From java.util.logging");
        org.apache.logging.log4j.LogManager.getLogger("legacy.Log4j").info("From the Log4j API");
        LoggerFactory.getLogger("org.apache.catalina.util.LifecycleBase").warn("Boot quietens this one");
    }

    private static void twoAtOnce() {
        try (ConfigurableApplicationContext first = job("first", List.of("--logging.level.com.example=debug"))) {
            try (ConfigurableApplicationContext second =
                    builder(Job.class).run("--spring.application.name=second", "--logging.level.legacy=warn")) {
                logAllKinds("both");
            }
            LOG.debug("The first goes on alone");
        }
    }

    static final class Needy {
        Needy(Job missing) {}
    }

    private static void failToStart() {
        try {
            builder(Needy.class).run("--logging.file.name=logs/failure.log").close();
        } catch (RuntimeException expected) {
            LOG.info("After the failure");
        }
    }
}
