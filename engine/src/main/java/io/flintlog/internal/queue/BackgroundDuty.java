package io.flintlog.internal.queue;

/** Runs a duty on a short-lived thread, at least once after each request. Requests that come during a run share the next. */
final class BackgroundDuty implements Runnable {
    private final Runnable duty;
    private boolean requested;
    private boolean running;

    BackgroundDuty(Runnable duty) {
        this.duty = duty;
    }

    synchronized void request() {
        requested = true;
        if (!running) {
            // A plain thread, since the engine's own may not wait for the sinks.
            Thread thread = new Thread(null, this, "flintlog-exit-backlog", 0, false);
            thread.setDaemon(true);
            thread.start();
            running = true;
        }
    }

    @Override
    public void run() {
        while (takeRequest()) {
            try {
                duty.run();
            } catch (Throwable noStackOrHeap) {
                // The next request tries again.
            }
        }
    }

    private synchronized boolean takeRequest() {
        running = requested;
        requested = false;
        return running;
    }
}
