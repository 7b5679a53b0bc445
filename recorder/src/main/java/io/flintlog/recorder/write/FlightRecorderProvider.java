package io.flintlog.recorder.write;

import io.flintlog.internal.dispatch.Recorder;
import io.flintlog.spi.Service;
import io.flintlog.spi.Settings;
import java.nio.file.Path;

/** Makes the recorder. */
public final class FlightRecorderProvider implements Recorder.Provider {
    /** For the service loader. */
    public FlightRecorderProvider() {}

    @Override
    public Recorder create(Path folder, Settings settings, Service service) {
        return new FlightRecorder(new RecorderFolder(folder, service.name()), settings, service);
    }
}
