package io.flintlog.spring;

import io.flintlog.spring.Applications.Application;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.event.ApplicationEnvironmentPreparedEvent;
import org.springframework.boot.context.event.ApplicationPreparedEvent;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.event.ContextClosedEvent;

/** Notices the end of an application that has a parent context, of which Boot does not tell the logging system. */
final class ContextCloseListener implements ApplicationListener<ApplicationEvent> {
    private volatile @Nullable Application application;
    private volatile @Nullable ApplicationContext context;

    /** Having no order, this runs after Boot has initialised the logging system. */
    @Override
    public void onApplicationEvent(ApplicationEvent event) {
        if (event instanceof ApplicationEnvironmentPreparedEvent prepared) {
            application = Applications.startedWith(prepared.getEnvironment());
        } else if (event instanceof ApplicationPreparedEvent prepared && context == null) {
            context = prepared.getApplicationContext();
        } else if (event instanceof ContextClosedEvent closed
                // A child's events reach its parent's listeners too.
                && closed.getApplicationContext().equals(context)) {
            Application own = application;
            context = null;
            if (own != null && closed.getApplicationContext().getParent() != null) {
                Applications.close(own);
            }
        }
    }
}
