package io.flintlog.guide;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** The little that these tests read of a POM. */
record Pom(Element project) {
    static final String VERSION = System.getProperty("flintlog.version");

    record Dependency(String name, String version, String scope, List<String> exclusions) {
        String coordinates() {
            return version.isEmpty() ? name : name + ":" + version;
        }
    }

    static Pom read(Path file) throws IOException {
        return parse(Files.readString(file));
    }

    static Pom parse(String xml) throws IOException {
        try {
            return new Pom(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(new InputSource(new StringReader(xml)))
                    .getDocumentElement());
        } catch (ParserConfigurationException | SAXException malformed) {
            throw new IOException(malformed);
        }
    }

    String artifactId() {
        return text(project, "artifactId");
    }

    List<String> modules() {
        return all(project, "modules", "module").stream()
                .map(Node::getTextContent)
                .toList();
    }

    List<Dependency> dependencies() {
        return all(project, "dependencies", "dependency").stream()
                .map(this::dependency)
                .toList();
    }

    List<Dependency> boms() {
        return all(project, "dependencyManagement", "dependencies", "dependency").stream()
                .map(this::dependency)
                .filter(managed -> managed.scope().equals("import"))
                .toList();
    }

    private Dependency dependency(Element element) {
        String version = text(element, "version");
        if (version.startsWith("${")) {
            String property = version.substring(2, version.length() - 1);
            version = property.equals("project.version") ? VERSION : text(project, "properties", property);
        }
        return new Dependency(
                nameOf(element),
                version,
                text(element, "scope"),
                all(element, "exclusions", "exclusion").stream()
                        .map(Pom::nameOf)
                        .toList());
    }

    private static String nameOf(Element element) {
        return text(element, "groupId") + ":" + text(element, "artifactId");
    }

    private static String text(Element parent, String... path) {
        return all(parent, path).stream().map(Node::getTextContent).findFirst().orElse("");
    }

    private static List<Element> all(Element parent, String... path) {
        List<Element> found = List.of(parent);
        for (String name : path) {
            List<Element> children = new ArrayList<>();
            for (Element element : found) {
                for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
                    if (child instanceof Element named && named.getTagName().equals(name)) {
                        children.add(named);
                    }
                }
            }
            found = children;
        }
        return found;
    }
}
