package io.flintlog.log4j;

import java.io.IOException;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.apache.logging.log4j.ThreadContext;
import org.apache.logging.log4j.message.StringMapMessage;

/** A program that knows nothing of Flintlog. It logs two events and then so many more, and exits at once. */
final class Shop {
    private Shop() {}

    public static void main(String[] arguments) {
        Logger log = LogManager.getLogger("shop");
        ThreadContext.put("user", "ann");
        log.debug("Order {}", 7, new IOException("timeout"));
        log.info(new StringMapMessage().with("items", "3"));
        for (int i = 0; i < Integer.parseInt(arguments[0]); i++) {
            log.info("bye {}", i);
        }
        System.exit(0);
    }
}
