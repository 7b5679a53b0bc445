package io.flintlog.formats.members;

import static java.util.Objects.requireNonNull;

import io.flintlog.formats.text.Json;
import io.flintlog.spi.ByteOutput;
import io.flintlog.spi.LogEvent;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes fields whose dotted names become nested objects, as Spring Boot's ECS format does. Where {@code a} and
 * {@code a.b} meet, the later one is a member of the top level, under its whole name.
 */
final class NestedPairs implements Value {
    /** One name on a path. The nodes outlive a record; what links them holds only for the one that they were last in. */
    private final class Node {
        final @Nullable Node up;
        final String path;
        final boolean hasRulesInside;

        /** Null if it is left out. */
        final MemberNames.@Nullable Name name;

        final Map<String, Node> children = new HashMap<>();
        final MemberNames names;

        long inRecord;

        /** The place of its value in the selection; negative for an object. */
        int position;

        @Nullable
        Node first;

        @Nullable
        Node last;

        @Nullable
        Node next;

        Node(@Nullable Node up, String original) {
            this.up = up;
            path = up == null ? parent.path : Shape.path(up.path, original);
            hasRulesInside = parent.shape.reachesInto(path);
            String renamed = up == null ? null : parent.shape.nameOf(up.path, original);
            name = up == null || renamed == null ? null : up.names.get(renamed);
            names = up == null ? parent.names : new MemberNames(parent.style);
        }

        Node child(String original) {
            Node child = children.get(original);
            if (child == null) {
                child = new Node(this, original);
                children.put(original, child);
                nodes++;
            }
            return child;
        }
    }

    private final Pairs pairs;
    private final JsonObject parent;
    private final Selection selection = new Selection();
    private final Map<String, Node> leaves = new HashMap<>();
    private final Node root;
    private int nodes;
    private int generation;
    private long record;

    NestedPairs(Pairs pairs, JsonObject parent) {
        this.pairs = pairs;
        this.parent = parent;
        this.root = new Node(null, "");
    }

    @Override
    public void write(LogEvent event, ByteOutput out) {
        if (generation != parent.names.generation() || nodes + leaves.size() > MemberNames.MAX_CACHED) {
            generation = parent.names.generation();
            nodes = 0;
            leaves.clear();
            root.children.clear();
        }
        record++;
        enter(root, -1);
        try {
            pairs.source().select(event, selection);
            for (int i = 0; i < selection.size(); i++) {
                place(selection.owner(i).key(selection.index(i)), i);
            }
            writeChildren(root, event, out);
        } finally {
            selection.clear();
        }
    }

    private void place(String key, int position) {
        Node leaf = leaves.get(key);
        if (leaf == null) {
            leaf = root;
            for (String part : DottedNames.partsOf(nameOf(key))) {
                leaf = leaf.child(part);
            }
            leaves.put(key, leaf);
        }
        link(isFree(leaf) ? leaf : new Node(root, nameOf(key)), position);
    }

    private String nameOf(String key) {
        return requireNonNull(pairs.naming().apply(key));
    }

    private boolean isFree(Node leaf) {
        Node above = leaf.up;
        while (above != null && above.inRecord != record) {
            above = above.up;
        }
        return leaf.inRecord != record && (above == null || above.position < 0);
    }

    private void link(Node node, int position) {
        Node up = requireNonNull(node.up);
        if (up.inRecord != record) {
            link(up, -1);
        }
        enter(node, position);
        if (up.last == null) {
            up.first = node;
        } else {
            up.last.next = node;
        }
        up.last = node;
    }

    private void enter(Node node, int position) {
        node.inRecord = record;
        node.position = position;
        node.first = null;
        node.last = null;
        node.next = null;
    }

    private void writeChildren(Node object, LogEvent event, ByteOutput out) {
        for (Node node = object.first; node != null; node = node.next) {
            if (node.name == null) {
                continue;
            }
            object.names.writeField(node.name, event, out);
            if (node.position >= 0) {
                String path = node.hasRulesInside ? node.path : null;
                parent.writeValue(
                        path, selection.owner(node.position), selection.index(node.position), pairs.values(), out);
            } else {
                int start = out.size();
                node.names.startRecord();
                writeChildren(node, event, out);
                Json.enclose(start, '{', '}', out);
            }
        }
    }
}
