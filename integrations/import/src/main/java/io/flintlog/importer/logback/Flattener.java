package io.flintlog.importer.logback;

import io.flintlog.importer.model.Part;
import io.flintlog.importer.model.Surroundings;
import io.flintlog.importer.model.Text;
import io.flintlog.importer.syntax.Element;
import io.flintlog.importer.syntax.SourceText;
import io.flintlog.importer.syntax.XmlSyntax;
import io.flintlog.internal.config.FileContent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Applies definitions, and replaces includes, conditions and profiles by the elements that they stand for. */
final class Flattener {
    private static final int MAX_INCLUDES = 200;
    private static final int MAX_INCLUDE_DEPTH = 12;

    private final LogbackContext context;
    private final Surroundings surroundings;
    private final Definitions definitions;
    private int includes;
    private int includeDepth;

    Flattener(LogbackContext context) {
        this.context = context;
        this.surroundings = context.surroundings;
        this.definitions = new Definitions(context);
    }

    Definitions definitions() {
        return definitions;
    }

    /** The elements of a configuration, one level deep. */
    List<Element> childrenOf(Element configuration) {
        return childrenOf(configuration, false);
    }

    private List<Element> childrenOf(Element parent, boolean isNested) {
        List<Element> flat = new ArrayList<>();
        Element condition = null;
        for (Element element : parent.children()) {
            // Inside an encoder, "timestamp" or "contextName" is the name of a setting.
            boolean isSetting = isNested && element.attributes().isEmpty() && !element.is("if");
            switch (isSetting ? "" : element.kind()) {
                case "" -> flat.add(element);
                case "include" -> include(context.part(element), isNested, flat);
                case "springprofile" -> {
                    if (surroundings.acceptsProfiles(context.part(element).word("name", ""), element.origin())) {
                        flat.addAll(childrenOf(element, isNested));
                    }
                }
                case "condition" -> condition = element;
                case "if" -> {
                    String branch = holds(element, condition) ? "then" : "else";
                    context.part(element)
                            .children(branch)
                            .forEach(taken -> flat.addAll(childrenOf(taken.element(), isNested)));
                    condition = null;
                }
                case "param" -> {
                    Element.Attribute value = context.part(element).raw("value");
                    String name = context.part(element).word("name", "param");
                    flat.add(new Element(name, element.origin())
                            .setText(value == null ? "" : value.value().trim()));
                }
                default -> {
                    if (!definitions.apply(element)) {
                        flat.add(element);
                    }
                }
            }
        }
        return flat;
    }

    /** An appender or a logger with all that is in it. Logback ignores every attribute but these there. */
    Element deep(Element element) {
        List<Element> children = new ArrayList<>();
        for (Element child : childrenOf(element, true)) {
            Element flat = deep(child);
            if (!child.is("level")) {
                flat.attributes().keySet().retainAll(List.of("name", "class", "ref"));
            }
            children.add(flat);
        }
        return element.copy(element.name(), children);
    }

    private void include(Part part, boolean isNested, List<Element> flat) {
        if (++includes > MAX_INCLUDES || includeDepth >= MAX_INCLUDE_DEPTH) {
            throw part.origin().malformed("files include each other without end");
        }
        SourceText source = sourceOf(part);
        if (source == null) {
            return;
        }
        Element root = XmlSyntax.read(source);
        if (!root.is("included") && !root.is("configuration")) {
            throw root.origin().malformed("an included file must start with <included>");
        }
        includeDepth++;
        flat.addAll(childrenOf(root, isNested));
        includeDepth--;
    }

    private @Nullable SourceText sourceOf(Part include) {
        String resource = include.word("resource", "");
        String ofBoot = BootIncludes.of(resource);
        if (ofBoot != null && !isOnClassPath(resource)) {
            return SourceText.of("Spring Boot's " + resource.substring(resource.lastIndexOf('/') + 1), ofBoot);
        }
        FileContent file = definitions.open(include, "what it holds is missing");
        return file == null ? null : SourceText.of(file);
    }

    private static boolean isOnClassPath(String resource) {
        try {
            return FileContent.onClassPath(resource) != null;
        } catch (IOException unreadable) {
            return false;
        }
    }

    private boolean holds(Element branch, @Nullable Element condition) {
        Part part = context.part(condition != null ? condition : branch);
        Function<String, @Nullable String> properties = name -> {
            Text value = context.variables.find(name, part.origin());
            surroundings.noteSettled(value == null ? List.of(name) : value.references(), part.origin());
            return value == null ? null : value.value();
        };
        String kind = condition == null ? "" : context.kindOf(part);
        try {
            return switch (kind) {
                case "" -> Condition.holds(part.word("condition", ""), properties);
                case "ExpressionPropertyCondition" -> Condition.holds(part.word("expression", ""), properties);
                case "PropertyEqualityCondition" ->
                    part.word("value", "").equals(properties.apply(part.word("key", "")));
                case "IsPropertyDefinedCondition" -> properties.apply(part.word("key", "")) != null;
                case "IsPropertyNullCondition" -> properties.apply(part.word("key", "")) == null;
                default -> throw new IllegalArgumentException(kind);
            };
        } catch (IllegalArgumentException notSimple) {
            surroundings.reportGap(
                    part.origin(),
                    "the condition " + (kind.contains(".") ? kind + " " : "")
                            + "is not a simple one, and no code is run; it counts as false");
            return false;
        }
    }
}
