package io.flintlog.spring;

import io.micrometer.core.instrument.binder.MeterBinder;
import jakarta.servlet.Filter;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The meters, where there is Micrometer, and the access log, where it is asked for. */
@AutoConfiguration
public final class FlintlogAutoConfiguration {
    FlintlogAutoConfiguration() {}

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterBinder.class)
    static final class Meters {
        @Bean
        MeterBinder flintlogMeters() {
            return new FlintlogMeters();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @ConditionalOnProperty(BootSettings.ACCESS_LOG)
    static final class AccessLog {
        @Bean
        AccessLogFilter flintlogAccessLog() {
            return new AccessLogFilter();
        }

        @Bean
        Filter flintlogUserName() {
            return new UserNameFilter();
        }
    }
}
