package io.flintlog.benchmarks.trial;

import java.nio.file.Path;
import java.util.Map;
import org.apache.logging.log4j.Logger;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.LayoutComponentBuilder;
import org.apache.logging.log4j.message.StringMapMessage;

/**
 * Log4j 2 through its own API. The setting {@code template} is the URI of another event template; other
 * settings are Log4j's system properties.
 */
final class Log4jDriver extends Log4jBackend implements Driver {
    private static final String TEMPLATE = "classpath:io/flintlog/benchmarks/trial/log4j-template.json";

    private final Logger logger;

    Log4jDriver(Path file, Map<String, String> settings) {
        super(file, settings, builder -> layout(builder, settings.getOrDefault("template", TEMPLATE)));
        logger = context.getLogger(Order.COMPONENT);
    }

    private static LayoutComponentBuilder layout(ConfigurationBuilder<?> builder, String template) {
        // Puts the map's entries in the place of the template's message, which would hold them all in one string.
        var members = builder.newComponent("EventTemplateAdditionalField")
                .addAttribute("key", "message")
                .addAttribute("format", "JSON")
                .addAttribute("value", "{\"$resolver\": \"map\", \"flatten\": true}");
        return json(builder, template).addComponent(members);
    }

    @Override
    public void info(long id, double amount, String customer) {
        logger.info(message(id, amount, customer));
    }

    @Override
    public void info(long id, double amount, String customer, Throwable cause) {
        logger.info(message(id, amount, customer), cause);
    }

    @Override
    public void info(long id, double amount, String customer, Basket basket) {
        logger.info(message(id, amount, customer).with(Basket.KEY, basket.asMap));
    }

    @Override
    public void debug(long id, double amount, String customer) {
        if (logger.isDebugEnabled()) {
            logger.debug(message(id, amount, customer));
        }
    }

    /** The keys come in sorted order, which spares the map from moving entries. */
    private static StringMapMessage message(long id, double amount, String customer) {
        return new StringMapMessage(4)
                .with(Order.AMOUNT, amount)
                .with(Order.CUSTOMER, customer)
                .with("message", Order.MESSAGE)
                .with(Order.ID, id);
    }
}
