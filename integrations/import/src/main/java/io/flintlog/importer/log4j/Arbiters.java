package io.flintlog.importer.log4j;

import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.syntax.Element;
import io.flintlog.importer.syntax.SourceText;
import io.flintlog.importer.syntax.XmlSyntax;
import io.flintlog.internal.config.FileContent;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names each element by its plugin, and replaces arbiters and XIncludes by the elements that they stand for. */
final class Arbiters {
    private static final int MAX_INCLUDES = 50;

    private final Surroundings surroundings;
    private final Lookups lookups;
    private int includes;

    Arbiters(Surroundings surroundings, Lookups lookups) {
        this.surroundings = surroundings;
        this.lookups = lookups;
    }

    Element resolve(Element element, FileContent file) {
        return element.copy(element.name(), childrenOf(element, file));
    }

    /** The strict syntax and the properties syntax give the plugin in {@code type}. */
    private static Element byPlugin(Element element) {
        String type = element.attribute("type");
        boolean namesPlugin = type != null
                && !element.is("EventTemplateAdditionalField")
                && !element.is("KeyStore")
                && !element.is("TrustStore");
        return type != null && namesPlugin ? element.copy(type.strip(), element.children()) : element;
    }

    private List<Element> childrenOf(Element parent, FileContent file) {
        List<Element> flat = new ArrayList<>();
        for (Element written : parent.children()) {
            Element element = byPlugin(written);
            if (element.is("include")) {
                include(element, file, flat);
            } else if (element.is("Select")) {
                Element chosen = select(element);
                flat.addAll(chosen == null ? List.of() : childrenOf(chosen, file));
            } else if (element.kind().endsWith("arbiter") || element.is("SpringProfile")) {
                flat.addAll(holds(element) ? childrenOf(element, file) : List.of());
            } else {
                flat.add(resolve(element, file));
            }
        }
        return flat;
    }

    private @Nullable Element select(Element select) {
        Element otherwise = null;
        for (Element written : select.children()) {
            Element arbiter = byPlugin(written);
            if (arbiter.is("DefaultArbiter")) {
                otherwise = arbiter;
            } else if (holds(arbiter)) {
                return arbiter;
            }
        }
        return otherwise;
    }

    private boolean holds(Element arbiter) {
        Part part = new Part(arbiter, lookups, surroundings);
        String name = part.word("propertyName", "");
        return switch (arbiter.kind()) {
            case "defaultarbiter" -> true;
            case "springprofile" -> surroundings.acceptsProfiles(part.word("name", ""), part.origin());
            case "systempropertyarbiter" -> matches(part, name, surroundings.systemProperty(name));
            case "environmentarbiter" -> matches(part, name, System.getenv(name));
            case "classarbiter" -> hasClass(part);
            default -> {
                surroundings.reportGap(
                        part.origin(), arbiter.name() + " has no equivalent, and no code is run; it counts as false");
                yield false;
            }
        };
    }

    private boolean matches(Part arbiter, String name, @Nullable String value) {
        surroundings.noteSettled(List.of(name), arbiter.origin());
        return value != null
                && (arbiter.raw("propertyValue") == null || value.equals(arbiter.word("propertyValue", "")));
    }

    /** Looks for the class file, so that no code is loaded. */
    private static boolean hasClass(Part arbiter) {
        String name = arbiter.word("className", "");
        arbiter.note("this depends on the class " + name + ", and was decided for the present class path");
        try {
            return FileContent.onClassPath(name.replace('.', '/') + ".class") != null;
        } catch (IOException unreadable) {
            return false;
        }
    }

    private void include(Element include, FileContent from, List<Element> flat) {
        if (++includes > MAX_INCLUDES) {
            throw include.origin().malformed("files include each other without end");
        }
        if (include.attribute("xpointer") != null || "text".equals(include.attribute("parse"))) {
            surroundings.reportGap(
                    include.origin(),
                    "only a whole file can be included, with no xpointer; what this holds is missing");
            return;
        }
        try {
            FileContent file = surroundings.open(locationOf(String.valueOf(include.attribute("href")), from));
            Element root = XmlSyntax.read(SourceText.of(file));
            flat.addAll(childrenOf(include.copy("included", List.of(root)), file));
        } catch (IOException e) {
            List<Element> fallbacks = include.children().stream()
                    .filter(child -> child.is("fallback"))
                    .toList();
            fallbacks.forEach(fallback -> flat.addAll(childrenOf(fallback, from)));
            if (fallbacks.isEmpty()) {
                surroundings.reportGap(
                        include.origin(), "cannot read " + e.getMessage() + "; what it holds is missing");
            }
        }
    }

    private static String locationOf(String href, FileContent from) {
        File path = from.path();
        if (href.matches("\\w{2,}:.*") || new File(href).isAbsolute()) {
            return href;
        }
        if (path != null) {
            return new File(path.getParentFile(), href).toString();
        }
        return from.name()
                        .substring(
                                0,
                                Math.max(
                                                from.name().lastIndexOf('/'),
                                                from.name().indexOf(':'))
                                        + 1)
                + href;
    }
}
