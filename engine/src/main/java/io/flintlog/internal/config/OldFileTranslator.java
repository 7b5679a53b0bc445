package io.flintlog.internal.config;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a Logback or Log4j 2 file into keys. {@code flintlog-import} provides it. */
public interface OldFileTranslator {
    /**
     * What a file amounts to.
     *
     * @param reports one for each part that has no equivalent
     * @param watched the files whose changes apply while the engine runs; none unless the file asks for that
     */
    record Translation(List<Setting> settings, List<String> reports, List<FileContent> watched) {}

    /**
     * Has no effect beyond reading files.
     *
     * @param files more than one only where Log4j would merge them
     * @throws io.flintlog.ConfigException with the line and cause, if a file is malformed
     */
    Translation translate(List<FileContent> files, @Nullable HostEnvironment host);
}
