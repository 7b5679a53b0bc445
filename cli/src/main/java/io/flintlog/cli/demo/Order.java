package io.flintlog.cli.demo;

import io.flintlog.FieldWriter;
import io.flintlog.Loggable;
import java.math.BigDecimal;
import java.util.List;

/** An order that follows from its number, so that every run tells the same story. */
record Order(int number, String customer, String sku, int quantity, BigDecimal total) implements Loggable {
    private static final List<String> SKUS = List.of("FLINT-01", "STEEL-07", "TINDER-12", "LAMP-30");

    static Order numbered(int number) {
        int quantity = 1 + number % 3;
        int kind = number % SKUS.size();
        BigDecimal total = BigDecimal.valueOf((450 + 725L * kind) * quantity, 2);
        return new Order(number, "customer-" + (100 + number * 37L % 900), SKUS.get(kind), quantity, total);
    }

    String id() {
        return "A-" + (1000 + number);
    }

    boolean depletesStock() {
        return number % 7 == 2;
    }

    boolean meetsGatewayOutage() {
        return number % 16 == 3;
    }

    @Override
    public void writeTo(FieldWriter fields) {
        fields.with("sku", sku).with("quantity", quantity).with("total", total);
    }
}
