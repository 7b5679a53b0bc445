package io.flintlog.benchmarks.trial.service;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** The one endpoint of the web service. It logs a request of the mix, and answers in JSON. */
@RestController
public final class OrderController {
    static final int EVENTS_PER_REQUEST = 10;

    /** The body of a response. */
    public record OrderView(long id, String state, List<Values.LineItem> items) {}

    private final AtomicInteger threads = new AtomicInteger();

    @SuppressWarnings("ThreadLocalUsage") // there is one controller
    private final ThreadLocal<Requests> requests;

    OrderController(Mix mix, Supplier<Calls> api) {
        requests = ThreadLocal.withInitial(
                () -> new Requests(mix, ServiceTrial.TIMED_PASS, threads.getAndIncrement(), api.get()));
    }

    @GetMapping("/orders/{id}")
    public OrderView order(@PathVariable("id") long id) {
        requests.get().serve(EVENTS_PER_REQUEST);
        return new OrderView(id, "PAID", List.of(new Values.LineItem("keyboard", 1, false)));
    }
}
