/** Translates Logback and Log4j 2 files into Flintlog's keys. Applications call nothing in it. */
module io.flintlog.importer {
    requires com.fasterxml.jackson.core;
    requires io.flintlog;
    requires io.flintlog.formats;
    requires java.xml;
    requires org.yaml.snakeyaml;
    requires static org.jspecify;

    provides io.flintlog.internal.config.OldFileTranslator with
            io.flintlog.importer.Importer;
}
