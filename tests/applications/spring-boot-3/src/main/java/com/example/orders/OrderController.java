package com.example.orders;

import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

@RestController
class OrderController {
    private static final Logger LOG = LoggerFactory.getLogger(OrderController.class);

    @GetMapping("/orders/{id}")
    String order(@PathVariable("id") int id) {
        LOG.debug("Looking for order {}", id);
        if (id < 1) {
            throw new IllegalArgumentException("no such order");
        }
        LOG.info("Found order {}", id);
        return "order " + id;
    }

    void signIn(String user, String password) {
        LOG.trace("The password of {} is {}", user, password);
        LOG.info("{} has signed in", user);
    }
}
