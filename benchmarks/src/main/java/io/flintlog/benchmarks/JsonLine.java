package io.flintlog.benchmarks;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.flintlog.benchmarks.trial.Basket;
import io.flintlog.benchmarks.trial.Order;
import io.flintlog.benchmarks.trial.Shape;

/** The check of a line for formats that write fields as JSON members. */
final class JsonLine {
    private static final ObjectMapper JSON = new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private JsonLine() {}

    /** Whether the message and the three fields are there, at any depth, with their types and the values of one order. */
    static boolean holdsOrder(String line) {
        JsonNode event = parse(line);
        return event.findPath(Order.ID).isIntegralNumber()
                && event.findPath(Order.AMOUNT).isNumber()
                && holdsOrderAsText(line);
    }

    /** For a library that writes every value as a string. */
    static boolean holdsOrderAsText(String line) {
        JsonNode event = parse(line);
        long id = event.findPath(Order.ID).asLong();
        return Order.MESSAGE.equals(event.findPath("message").textValue())
                && event.findPath(Order.AMOUNT).asDouble(-1) == Order.amount(id)
                && Order.customer(id).equals(event.findPath(Order.CUSTOMER).textValue());
    }

    static boolean holdsOrderInMessage(String line) {
        String message = parse(line).path("message").asText();
        long id = Long.parseLong("0" + message.replaceAll(".*-|\\D", ""));
        return message.equals(Order.MESSAGE + ": " + id + " for " + Order.amount(id) + " by " + Order.customer(id));
    }

    static boolean holdsStack(String line) {
        return holdsOrder(line) && parse(line).findPath("stack").asText().split("\tat ", -1).length == Shape.FRAMES + 1;
    }

    static boolean holdsBasket(String line) {
        return holdsOrder(line) && parse(line).path(Basket.KEY).size() == Basket.MEMBERS;
    }

    static JsonNode parse(String line) {
        try {
            return JSON.readTree(line);
        } catch (JsonProcessingException e) {
            return JSON.missingNode();
        }
    }
}
