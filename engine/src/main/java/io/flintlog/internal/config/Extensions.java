package io.flintlog.internal.config;

import io.flintlog.spi.Enricher;
import io.flintlog.spi.EventFilter;
import java.util.ArrayList;
import java.util.List;

/** The application's filters and enrichers: those of the builder, then those whose classes the keys name. */
public record Extensions(List<EventFilter> filters, List<Enricher> enrichers) {

    static Extensions read(ScopedSettings settings, Blueprint blueprint) {
        List<EventFilter> filters = new ArrayList<>(blueprint.filters);
        for (String name : settings.list("filters")) {
            NamedClasses.add(name, EventFilter.class, filters, settings, "filters");
        }
        List<Enricher> enrichers = new ArrayList<>(blueprint.enrichers);
        for (String name : settings.list("enrichers")) {
            NamedClasses.add(name, Enricher.class, enrichers, settings, "enrichers");
        }
        return new Extensions(filters, enrichers);
    }
}
