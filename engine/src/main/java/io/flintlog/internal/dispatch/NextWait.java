package io.flintlog.internal.dispatch;

/**
 * What a synchronous call waits for after the flusher. The flusher begins it, by {@link #run}, so that the caller is not
 * woken only to park again. Neither method may throw.
 */
public interface NextWait extends Runnable {
    /** Has another thread unpark the waiter later; false if the flusher must do so now. */
    boolean willWake(Thread waiter);
}
