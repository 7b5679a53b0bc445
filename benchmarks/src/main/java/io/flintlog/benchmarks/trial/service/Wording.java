package io.flintlog.benchmarks.trial.service;

import io.flintlog.benchmarks.trial.service.Statement.Argument;
import io.flintlog.benchmarks.trial.service.Statement.Severity;
import java.util.List;
import java.util.SplittableRandom;

/** The words from which loggers' names and messages are made. */
final class Wording {
    private static final List<String> AREAS =
            words("orders,billing,catalog,shipping,identity,inventory,payments,search,pricing,notification");
    private static final List<String> LAYERS = words("web,service,domain,persistence,client,messaging");
    private static final List<String> ROLES =
            words("Controller,Service,Repository,Client,Listener,Validator,Scheduler,Publisher,Resolver,EventHandler");
    private static final List<String> SUBJECTS = words(
            "Order,Invoice,Payment,Refund,Shipment,Basket,Customer,Account,Session,Token,Coupon,Price,Product,Stock,"
                    + "Reservation,Address,Subscription,Webhook,Report,Export,Ledger,Quote,Parcel,Voucher,Review");
    private static final List<String> PARTS =
            words("request,update,lookup,import,validation,record,batch,cache entry,notification,snapshot,transaction,"
                    + "status change,approval,sync,query,event");
    private static final List<String> SUCCESSES =
            words("received,accepted,completed,created,saved,published,sent to the gateway,loaded from the database,"
                    + "scheduled,started,finished successfully,acknowledged,confirmed,queued for processing,"
                    + "served from the replica,committed");
    private static final List<String> TROUBLES =
            words("failed,timed out,was rejected,is taking too long,will be retried,could not be completed,was skipped,"
                    + "is out of date,exceeded its quota,conflicts with another,was rolled back,is missing");

    private static final List<Argument> ARGUMENTS = List.of(
            new Argument(Kind.ID, "order_id", " for order {}"),
            new Argument(Kind.ID, "account_id", " on account {}"),
            new Argument(Kind.ID, "offset", " at offset {}"),
            new Argument(Kind.ID, "id", ", id={}"),
            new Argument(Kind.COUNT, "elapsed_ms", " in {} ms"),
            new Argument(Kind.COUNT, "items", " with {} items"),
            new Argument(Kind.COUNT, "rows", " ({} rows)"),
            new Argument(Kind.COUNT, "size", ", size={}"),
            new Argument(Kind.NAME, "host", " via {}"),
            new Argument(Kind.NAME, "topic", " on topic '{}'"),
            new Argument(Kind.NAME, "source", " from {}"),
            new Argument(Kind.NAME, "target", ", target={}"),
            new Argument(Kind.REFERENCE, "reference", " with reference {}"),
            new Argument(Kind.REFERENCE, "key", ", key={}"),
            new Argument(Kind.REFERENCE, "etag", " [{}]"),
            new Argument(Kind.TEXT, "name", " named \"{}\""),
            new Argument(Kind.TEXT, "input", ", input: {}"),
            new Argument(Kind.TEXT, "note", " → {}"),
            new Argument(Kind.DOUBLE, "score", " with score {}"),
            new Argument(Kind.DOUBLE, "load", " at {}% load"),
            new Argument(Kind.BOOLEAN, "cached", ", cached={}"),
            new Argument(Kind.BOOLEAN, "retry", " (retry: {})"),
            new Argument(Kind.ENUM, "state", " in state {}"),
            new Argument(Kind.ENUM, "status", ", status={}"),
            new Argument(Kind.UUID, "customer_id", " for customer {}"),
            new Argument(Kind.UUID, "message_id", " as message {}"),
            new Argument(Kind.DURATION, "elapsed", " after {}"),
            new Argument(Kind.INSTANT, "valid_until", ", valid until {}"),
            new Argument(Kind.DECIMAL, "amount", " for {} EUR"),
            new Argument(Kind.RECORD, "item", ": {}"),
            new Argument(Kind.LIST, "tags", " with tags {}"));

    private Wording() {}

    /** Different for each index. */
    static String logger(int index, SplittableRandom random) {
        String subject = SUBJECTS.get(index % SUBJECTS.size());
        int rest = index / SUBJECTS.size();
        int version = rest / ROLES.size() / AREAS.size();
        return "com.example.shop." + AREAS.get((index + rest / ROLES.size()) % AREAS.size()) + "."
                + pick(LAYERS, random) + (version == 0 ? "." : ".v" + version + ".") + subject
                + ROLES.get((index + rest) % ROLES.size());
    }

    static String headline(Severity severity, SplittableRandom random) {
        boolean trouble = severity == Severity.WARN || severity == Severity.ERROR;
        String step = random.nextInt(4) == 0 ? " in the " + pick(AREAS, random) + " module" : "";
        return pick(SUBJECTS, random) + " " + pick(PARTS, random) + " " + pick(trouble ? TROUBLES : SUCCESSES, random)
                + step;
    }

    static Argument argument(Kind kind, SplittableRandom random) {
        return pick(
                ARGUMENTS.stream().filter(argument -> argument.kind() == kind).toList(), random);
    }

    /** Different for each index. */
    static String name(int index) {
        return AREAS.get(index % AREAS.size()) + "-" + LAYERS.get(index % LAYERS.size()) + "-" + index;
    }

    private static <T> T pick(List<T> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static List<String> words(String list) {
        return List.of(list.split(",", -1));
    }
}
