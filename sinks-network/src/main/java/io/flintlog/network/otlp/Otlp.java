package io.flintlog.network.otlp;

import io.flintlog.network.connection.Endpoint;
import io.flintlog.network.connection.Options;
import io.flintlog.network.delivery.Destination;
import io.flintlog.network.delivery.Transport;
import io.flintlog.spi.SinkContext;
import java.util.Map;

/** Reads the settings of an OTLP sink, and OpenTelemetry's variables for those that are not set. */
public final class Otlp {
    private static final String COMMON = "OTEL_EXPORTER_OTLP_";
    private static final String FOR_LOGS = "OTEL_EXPORTER_OTLP_LOGS_";
    private static final Map<String, String> VARIABLES = Map.of(
            "url",
            "ENDPOINT",
            "protocol",
            "PROTOCOL",
            "headers",
            "HEADERS",
            "timeout",
            "TIMEOUT",
            "compression",
            "COMPRESSION",
            "insecure",
            "INSECURE",
            "tls.ca",
            "CERTIFICATE",
            "tls.cert",
            "CLIENT_CERTIFICATE",
            "tls.key",
            "CLIENT_KEY");

    private Otlp() {}

    public static Destination destination(Options options, Map<String, String> environment, SinkContext context) {
        VARIABLES.forEach((key, name) -> options.fallBack(key, environment, FOR_LOGS + name, COMMON + name));
        String protocol = options.oneOf("protocol", "http/protobuf", "http/json", "grpc");
        if (protocol.equals("http/json")) {
            options.requireJackson("protocol");
        }
        OtlpEncoding encoding = protocol.equals("http/json")
                ? new JsonEncoding(context.service())
                : new ProtobufEncoding(context.service());
        boolean insecure = options.oneOf("insecure", "false", "true").equals("true");
        Transport transport;
        if (protocol.equals("grpc")) {
            options.requireClass("io.grpc.Grpc", "protocol", "io.grpc:grpc-netty-shaded");
            transport = new OtlpGrpcTransport(
                    Endpoint.ofHttp(options, "http://localhost:4317", insecure ? "http" : "https"), options, encoding);
        } else {
            transport = new OtlpHttpTransport(httpEndpoint(options), options, encoding);
        }
        return new Destination(encoding, encoding.name(), transport);
    }

    /** The common variable is a base for all signals, the one for logs is used as it is, and our key may be either. */
    private static Endpoint httpEndpoint(Options options) {
        if (!options.text("url", "http://").contains("://")) {
            throw options.invalid("url", "expected it to start with http:// or https://");
        }
        Endpoint endpoint = Endpoint.ofHttp(options, "http://localhost:4318", "http");
        String variable = options.variableFor("url");
        if (variable != null && variable.startsWith(FOR_LOGS)) {
            return endpoint.path().isEmpty() ? endpoint.resolve("") : endpoint;
        }
        return variable != null || endpoint.path().length() <= 1 ? endpoint.resolve("v1/logs") : endpoint;
    }
}
