package io.flintlog.network.otlp;

import io.flintlog.network.connection.Endpoint;
import io.flintlog.network.delivery.Destination;
import io.flintlog.network.delivery.Parcel;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.Format;
import org.jspecify.annotations.Nullable;

/** One of OTLP's two encodings: its records, the requests made of them, and its replies. */
interface OtlpEncoding extends Format {
    /** The records that the receiver would not take, and its words on them. */
    record PartialSuccess(long rejected, String message) {}

    /** For {@link Destination#encoding}. */
    String name();

    String contentType();

    /** Writes an export request with the parcel's records; with null, one with none. */
    void request(@Nullable Parcel parcel, ByteOutput out);

    PartialSuccess partialSuccess(byte[] reply);

    /** The text of an error reply, which is a google.rpc.Status. */
    String statusMessage(byte[] reply);

    /** Counts what a successful reply rejects. Those records must not be sent again. */
    default void settle(Parcel parcel, byte[] reply, Endpoint from) {
        PartialSuccess partial = partialSuccess(reply);
        if (partial.rejected() > 0 || !partial.message().isEmpty()) {
            parcel.refusedSome(
                    partial.rejected(),
                    from + (partial.rejected() > 0 ? " rejected them: " : " warns: ") + partial.message());
        }
    }
}
