package io.flintlog.importer.syntax;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads XML. Nothing outside the text is ever opened: no DTD, no schema and no external entity. */
public final class XmlSyntax extends DefaultHandler {
    private final SourceText source;
    private final Deque<Element> open = new ArrayDeque<>();
    private final Deque<StringBuilder> texts = new ArrayDeque<>();
    private @Nullable Element root;
    private @Nullable Locator locator;

    private XmlSyntax(SourceText source) {
        this.source = source;
    }

    public static Element read(SourceText source) {
        XmlSyntax handler = new XmlSyntax(source);
        try {
            parser().parse(new InputSource(new StringReader(withoutDeclaration(source.joined()))), handler);
        } catch (SAXParseException malformed) {
            throw source.at(malformed.getLineNumber()).malformed(String.valueOf(malformed.getMessage()));
        } catch (SAXException | IOException | ParserConfigurationException failure) {
            throw handler.here().malformed(String.valueOf(failure.getMessage()));
        }
        return requireNonNull(handler.root);
    }

    private static SAXParser parser() throws ParserConfigurationException, SAXException {
        // The JDK's own, since one from the class path may not know these features.
        SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
        factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
        factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
        factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
        factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        SAXParser parser = factory.newSAXParser();
        parser.setProperty("jdk.xml.totalEntitySizeLimit", "1000000");
        return parser;
    }

    /** The text is decoded already, and a blank line before the declaration would be an error. Positions stay. */
    private static String withoutDeclaration(String xml) {
        int end = xml.indexOf("?>");
        if (end < 0 || !xml.stripLeading().startsWith("<?xml ")) {
            return xml;
        }
        return xml.substring(0, end + 2).replaceAll("[^\n]", " ") + xml.substring(end + 2);
    }

    @Override
    public void setDocumentLocator(Locator given) {
        locator = given;
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes attributes) {
        Origin origin = startOfTag();
        if (open.size() >= Element.MAX_DEPTH) {
            throw origin.malformed("elements are nested more than " + Element.MAX_DEPTH + " deep");
        }
        Element element = new Element(name.substring(name.indexOf(':') + 1), origin);
        for (int i = 0; i < attributes.getLength(); i++) {
            String key = attributes.getQName(i);
            if (!key.equals("xmlns") && !key.contains(":")) {
                element.set(key, attributes.getValue(i), origin);
            }
        }
        if (open.isEmpty()) {
            root = element;
        } else {
            open.element().children().add(element);
        }
        open.push(element);
        texts.push(new StringBuilder());
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        texts.element().append(characters, start, length);
    }

    @Override
    public void endElement(String uri, String localName, String name) {
        open.pop().setText(texts.pop().toString().trim());
    }

    @Override
    public void skippedEntity(String name) {
        throw here().malformed("the entity \"" + name + "\" is external, and those are never read; use an include");
    }

    private Origin here() {
        return source.at(locator == null ? 1 : locator.getLineNumber());
    }

    /** The parser tells where a tag ends, which may be lines after its name. */
    private Origin startOfTag() {
        int line = (int) Math.min(here().line(), source.lines().size());
        int from = locator == null ? 0 : locator.getColumnNumber() - 2;
        while (line > 1 && source.lines().get(line - 1).lastIndexOf('<', from) < 0) {
            line--;
            from = Integer.MAX_VALUE;
        }
        return source.at(line);
    }
}
