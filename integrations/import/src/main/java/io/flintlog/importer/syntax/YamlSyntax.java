package io.flintlog.importer.syntax;

import java.io.StringReader;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Reads YAML as Log4j does: a scalar is an attribute, a mapping an element, and a list one element for each item. It
 * only composes nodes, so no tag can make an object, and SnakeYAML 1 and 2 both serve.
 */
public final class YamlSyntax {
    /** Aliases can make a small file very large. */
    private static final int MAX_NODES = 100_000;

    private final SourceText source;
    private int nodes;

    private YamlSyntax(SourceText source) {
        this.source = source;
    }

    /** The document, as an element with no name. */
    public static Element read(SourceText source) {
        Element document = new Element("", source.at(1));
        try {
            for (Node root : new Yaml().composeAll(new StringReader(source.joined()))) {
                if (root instanceof MappingNode mapping) {
                    new YamlSyntax(source).fill(document, mapping, 0);
                }
            }
        } catch (MarkedYAMLException malformed) {
            // Its full message quotes the line, which may hold a secret.
            Mark mark = malformed.getProblemMark();
            throw source.at(mark == null ? 1 : mark.getLine() + 1).malformed(String.valueOf(malformed.getProblem()));
        } catch (YAMLException malformed) {
            throw source.at(1).malformed(String.valueOf(malformed.getMessage()));
        }
        return document;
    }

    private void fill(Element element, MappingNode mapping, int depth) {
        for (NodeTuple entry : mapping.getValue()) {
            if (!(entry.getKeyNode() instanceof ScalarNode key)) {
                throw originOf(entry.getKeyNode()).malformed("a key must be plain text");
            }
            add(element, key.getValue(), entry.getValueNode(), originOf(key), depth + 1);
        }
    }

    private void add(Element parent, String key, Node value, Origin origin, int depth) {
        if (depth > Element.MAX_DEPTH || ++nodes > MAX_NODES) {
            throw origin.malformed("the nesting or the aliases have no end");
        }
        if (value instanceof MappingNode mapping) {
            Element child = key.equals("<<") ? parent : new Element(key, origin);
            fill(child, mapping, depth);
            if (!key.equals("<<")) {
                parent.children().add(child);
            }
        } else if (value instanceof SequenceNode list) {
            for (Node item : list.getValue()) {
                add(parent, key, item, originOf(item), depth + 1);
            }
        } else if (value.getTag().equals(Tag.NULL)) {
            parent.children().add(new Element(key, origin));
        } else if (value instanceof ScalarNode scalar) {
            parent.set(key, scalar.getValue(), origin);
        }
    }

    private Origin originOf(Node node) {
        return source.at(node.getStartMark().getLine() + 1L);
    }
}
