package io.flintlog.applications.dropwizard;

import io.dropwizard.core.Application;
import io.dropwizard.core.Configuration;
import io.dropwizard.core.setup.Environment;
import io.dropwizard.lifecycle.Managed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** A Dropwizard service that knows nothing of Flintlog. */
public final class Shop extends Application<Configuration> {
    private static final Logger LOG = LoggerFactory.getLogger("shop");

    @Path("/orders/{id}")
    public static final class Orders {
        @GET
        public String get(@PathParam("id") int id) {
            MDC.put("user", "ann");
            try {
                LOG.debug("Looking for order {}", id);
                LOG.atInfo().addKeyValue("items", 3).log("Found order {}", id);
                return "ok";
            } finally {
                MDC.remove("user");
            }
        }
    }

    @Override
    public void run(Configuration configuration, Environment environment) {
        environment.jersey().register(new Orders());
        environment.lifecycle().manage(new Managed() {
            @Override
            public void stop() {
                LOG.info("Closing the shop");
            }
        });
    }

    public static void main(String[] arguments) throws Exception {
        new Shop().run(arguments);
    }
}
