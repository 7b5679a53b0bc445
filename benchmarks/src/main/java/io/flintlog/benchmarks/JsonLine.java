package io.flintlog.benchmarks;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flintlog.benchmarks.trial.Order;

/** The check of a line for formats that write fields as JSON members. */
final class JsonLine {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private JsonLine() {}

    /** Whether the message and the three fields are there, at any depth, with their types and the values of one order. */
    static boolean holdsOrder(String line) {
        JsonNode event;
        try {
            event = JSON.readTree(line);
        } catch (JsonProcessingException e) {
            return false;
        }
        JsonNode id = event.findPath(Order.ID);
        JsonNode amount = event.findPath(Order.AMOUNT);
        return Order.MESSAGE.equals(event.findPath("message").textValue())
                && id.isIntegralNumber()
                && amount.isNumber()
                && amount.doubleValue() == Order.amount(id.longValue())
                && Order.customer(id.longValue())
                        .equals(event.findPath(Order.CUSTOMER).textValue());
    }
}
