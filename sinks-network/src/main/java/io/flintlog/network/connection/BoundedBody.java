package io.flintlog.network.connection;

import static java.util.Objects.requireNonNull;

import io.flintlog.spi.ByteOutput;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Collects a reply's body, or gives up on one that is too long. */
final class BoundedBody implements HttpResponse.BodySubscriber<Optional<byte[]>> {
    private final CompletableFuture<Optional<byte[]>> result = new CompletableFuture<>();
    private final ByteOutput body = new ByteOutput();
    private Flow.@Nullable Subscription subscription;

    @Override
    public CompletionStage<Optional<byte[]>> getBody() {
        return result;
    }

    @Override
    public void onSubscribe(Flow.Subscription source) {
        subscription = source;
        source.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(List<ByteBuffer> pieces) {
        for (ByteBuffer piece : pieces) {
            int length = piece.remaining();
            if (length > HttpReply.MAX_BYTES - body.size()) {
                result.complete(Optional.empty());
                requireNonNull(subscription).cancel();
                return;
            }
            piece.get(body.reserve(length), body.size(), length);
            body.setSize(body.size() + length);
        }
    }

    @Override
    public void onError(Throwable failure) {
        result.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
        result.complete(Optional.of(body.toByteArray()));
    }
}
