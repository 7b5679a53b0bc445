package io.flintlog.network.connection;

import java.net.http.HttpRequest;
import java.nio.ByteBuffer;
import java.util.concurrent.Flow;
import java.util.concurrent.atomic.AtomicBoolean;

/** A request's body in one piece. The JDK's own publisher copies it into pieces of 16 KB, and sends each by itself. */
record WholeBody(ByteBuffer bytes) implements HttpRequest.BodyPublisher {
    @Override
    public long contentLength() {
        return bytes.remaining();
    }

    @Override
    public void subscribe(Flow.Subscriber<? super ByteBuffer> subscriber) {
        AtomicBoolean over = new AtomicBoolean();
        subscriber.onSubscribe(new Flow.Subscription() {
            @Override
            public void request(long pieces) {
                if (!over.getAndSet(true)) {
                    subscriber.onNext(bytes.slice());
                    subscriber.onComplete();
                }
            }

            @Override
            public void cancel() {
                over.set(true);
            }
        });
    }
}
