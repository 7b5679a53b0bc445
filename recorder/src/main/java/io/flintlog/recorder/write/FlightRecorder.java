package io.flintlog.recorder.write;

import io.flintlog.Level;
import io.flintlog.internal.dispatch.Recorder;
import io.flintlog.recorder.file.RingWriter;
import io.flintlog.recorder.write.Snapshots.Trigger;
import io.flintlog.spi.LogEvent;
import io.flintlog.spi.Service;
import io.flintlog.spi.Settings;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Puts events in the ring. A thread of its own renews the status, tidies the folder, and takes the snapshot on FATAL. */
final class FlightRecorder implements Recorder {
    private static final long STATUS_NANOS = 250_000_000;

    /** All that exists only once the recorder has started. */
    private record Running(Host host, Path file, RingWriter ring) {}

    private final RecorderFolder folder;
    private final int fileBytes;
    private final long keep;
    private final boolean snapshotAtShutdown;
    private final Snapshots snapshots;
    private final ProcessStatus status;
    private final AtomicBoolean fatalSeen = new AtomicBoolean();
    private final AtomicBoolean finished = new AtomicBoolean();
    private final Thread keeper = new Thread(this::keep, "flintlog-recorder");
    private volatile @Nullable Running running;
    private @Nullable UncaughtHook hook;

    FlightRecorder(RecorderFolder folder, Settings settings, Service service) {
        this.folder = folder;
        this.fileBytes = (int) settings.size("size", 32 << 20, 64 << 10, 1 << 30);
        this.keep = settings.number("keep", 3, 0, Integer.MAX_VALUE);
        this.snapshotAtShutdown = settings.flag("snapshot.shutdown", false);
        this.snapshots = new Snapshots(folder, settings);
        this.status = new ProcessStatus(service);
    }

    @Override
    public void start(Host host) {
        Path file = folder.newName(RecorderFolder.RECORDING);
        Path unfinished = RecorderFolder.unfinished(file);
        // An interrupt would close the channel.
        boolean interrupted = Thread.interrupted();
        try {
            RingWriter ring;
            try (FileChannel channel = folder.create(unfinished)) {
                ring = new RingWriter(channel, fileBytes);
            }
            Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
            running = new Running(host, file, ring);
        } catch (IOException e) {
            boolean unused = unfinished.toFile().delete();
            host.report("cannot make a recording in " + folder.path() + ": " + e + "; going on without it");
            return;
        } finally {
            restore(interrupted);
        }
        publishStatus(false);
        hook = new UncaughtHook(this::onUncaught);
        keeper.setDaemon(true);
        keeper.start();
    }

    private static void restore(boolean interrupted) {
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void record(LogEvent event) {
        Running now = running;
        if (now == null) {
            return;
        }
        if (!now.ring().append(event)) {
            now.host().report("an event is too big for the ring; raise recorder.size");
        }
        if (event.level().isAtLeast(Level.FATAL) && !fatalSeen.getAndSet(true)) {
            LockSupport.unpark(keeper);
        }
    }

    private void keep() {
        pruneEarlierRuns();
        while (running != null && !finished.get()) {
            publishStatus(false);
            snapshotIfFatal();
            LockSupport.parkNanos(STATUS_NANOS);
        }
    }

    private void pruneEarlierRuns() {
        Running now = running;
        if (now == null) {
            return;
        }
        try {
            // Reading a status loads Jackson, which a folder within its bound need not pay for.
            if (folder.list(RecorderFolder.RECORDING).size() > keep + 1) {
                folder.prune(
                        RecorderFolder.RECORDING, keep, file -> !file.equals(now.file()) && status.isAbandoned(file));
            }
            for (String extension : List.of(RecorderFolder.RECORDING, RecorderFolder.SNAPSHOT)) {
                folder.prune(extension + RecorderFolder.UNFINISHED, 0, ProcessStatus::isOld);
            }
        } catch (IOException e) {
            now.host().report("cannot delete earlier recordings in " + folder.path() + ": " + e);
        }
    }

    private void publishStatus(boolean closed) {
        Running now = running;
        if (now != null && !now.ring().writeStatus(status.json(now.host(), closed))) {
            now.host().report("the status is too long for the recording's header");
        }
    }

    private void snapshotIfFatal() {
        if (fatalSeen.getAndSet(false) && snapshots.allows(Trigger.FATAL)) {
            Optional<Path> unused = take("fatal event");
        }
    }

    private void onUncaught(Throwable failure) {
        Running now = running;
        if (now != null) {
            now.host().recordUncaught(failure);
            Optional<Path> unused = takeAfterFlusher(
                    Trigger.UNCAUGHT, "uncaught " + failure.getClass().getName());
        }
    }

    @Override
    public Optional<Path> snapshot(String reason) {
        return takeAfterFlusher(Trigger.REQUEST, reason);
    }

    private Optional<Path> takeAfterFlusher(Trigger trigger, String reason) {
        Running now = running;
        if (now == null || !snapshots.allows(trigger)) {
            return Optional.empty();
        }
        now.host().awaitFlusher();
        return take(reason);
    }

    private Optional<Path> take(String reason) {
        Running now = running;
        if (now == null) {
            return Optional.empty();
        }
        boolean interrupted = Thread.interrupted();
        try {
            publishStatus(finished.get());
            return Optional.of(snapshots.write(now.file(), reason));
        } catch (IOException | RuntimeException | LinkageError | VirtualMachineError e) {
            now.host().report("cannot write a snapshot in " + folder.path() + ": " + e);
            return Optional.empty();
        } finally {
            restore(interrupted);
        }
    }

    @Override
    public void finish() {
        if (finished.getAndSet(true)) {
            return;
        }
        LockSupport.unpark(keeper);
        boolean interrupted = Thread.interrupted();
        try {
            keeper.join();
        } catch (InterruptedException e) {
            interrupted = true;
        }
        snapshotIfFatal();
        if (snapshotAtShutdown) {
            Optional<Path> unused = take("shutdown");
        }
        publishStatus(true);
        restore(interrupted);
    }

    @Override
    public void close() {
        running = null;
        if (hook != null) {
            hook.remove();
        }
    }
}
