package io.flintlog.spring;

import io.flintlog.EventBuilder;
import io.flintlog.Level;
import io.flintlog.Log;
import io.flintlog.Logger;
import io.flintlog.Scope;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.web.filter.OncePerRequestFilter;

/** Logs one event for each request, with the fields that the access-log formats read. */
final class AccessLogFilter extends OncePerRequestFilter implements Ordered {
    private static final Logger ACCESS = Log.logger("access");

    /** Just inside Spring's observation filter, so that the request's span is the current one. */
    @Override
    public int getOrder() {
        return Ordered.HIGHEST_PRECEDENCE + 2;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Exchange exchange = new Exchange(request, new CountingResponse(response), System.nanoTime());
        try (Scope trace = Log.traceparent(request.getHeader("traceparent"))) {
            boolean answered = false;
            try {
                chain.doFilter(request, exchange.response());
                answered = true;
            } finally {
                if (answered && request.isAsyncStarted()) {
                    request.getAsyncContext().addListener(new AtCompletion(Log.carry(() -> exchange.log(true))));
                } else {
                    exchange.log(answered);
                }
            }
        }
    }

    private record Exchange(HttpServletRequest request, CountingResponse response, long startNanos) {
        /** The container turns an exception into a 500 only after the filters. */
        void log(boolean answered) {
            if (!ACCESS.isEnabled(Level.INFO)) {
                return;
            }
            int status = answered || response.isCommitted() ? response.getStatus() : 500;
            EventBuilder event = ACCESS.info("{} {} {}", request.getMethod(), request.getRequestURI(), status)
                    .with("client.address", request.getRemoteAddr())
                    .with("http.request.method", request.getMethod())
                    .with("url.path", request.getRequestURI())
                    .with("network.protocol.version", request.getProtocol().replace("HTTP/", ""))
                    .with("http.response.status_code", status)
                    .with("duration_ms", (System.nanoTime() - startNanos) / 1e6);
            event = optional(event, "url.query", request.getQueryString());
            event = optional(event, "user.name", userName());
            event = optional(event, "http.response.body.size", answered ? response.bodySize() : null);
            event = optional(event, "http.request.header.referer", request.getHeader("Referer"));
            optional(event, "user_agent.original", request.getHeader("User-Agent"))
                    .fire();
        }

        private @Nullable Object userName() {
            Object noted = request.getAttribute(UserNameFilter.ATTRIBUTE);
            return noted != null ? noted : request.getRemoteUser();
        }

        private static EventBuilder optional(EventBuilder event, String key, @Nullable Object value) {
            return value == null ? event : event.with(key, value);
        }
    }

    private record AtCompletion(Runnable log) implements AsyncListener {
        @Override
        public void onComplete(AsyncEvent event) {
            log.run();
        }

        @Override
        public void onStartAsync(AsyncEvent event) {
            event.getAsyncContext().addListener(this);
        }

        @Override
        public void onTimeout(AsyncEvent event) {
            // Completion follows.
        }

        @Override
        public void onError(AsyncEvent event) {
            // Completion follows.
        }
    }
}
