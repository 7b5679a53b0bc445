package io.flintlog.importer.syntax;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads JSON as Log4j does, with comments: a scalar is an attribute, and an object an element. */
public final class JsonSyntax {
    private final SourceText source;
    private final JsonParser parser;

    private JsonSyntax(SourceText source, JsonParser parser) {
        this.source = source;
        this.parser = parser;
    }

    /** The document, as an element with no name. */
    public static Element read(SourceText source) {
        Element document = new Element("", source.at(1));
        try (JsonParser parser = parserOf(source.joined())) {
            parser.enable(JsonParser.Feature.ALLOW_COMMENTS);
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                new JsonSyntax(source, parser).fill(document, 0);
            }
        } catch (JsonProcessingException malformed) {
            JsonLocation at = malformed.getLocation();
            // A value that lacks its quotes may be a secret.
            String cause = malformed.getOriginalMessage().replaceFirst("token '[^']*'", "token");
            throw source.at(at == null ? 1 : at.getLineNr()).malformed(cause.replaceFirst(" ?\\([^(]*\\[Source.*", ""));
        } catch (IOException impossible) {
            throw source.at(1).malformed(String.valueOf(impossible.getMessage()));
        }
        return document;
    }

    /**
     * The members of an object, each as its JSON text.
     *
     * @throws IOException if the text is no JSON object
     */
    public static Map<String, String> members(String json) throws IOException {
        Map<String, String> members = new LinkedHashMap<>();
        try (JsonParser parser = parserOf(json)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new IOException("not an object");
            }
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                int start = (int) parser.currentTokenLocation().getCharOffset();
                parser.skipChildren().finishToken();
                members.put(
                        name,
                        json.substring(start, (int) parser.currentLocation().getCharOffset())
                                .strip());
            }
        }
        return members;
    }

    private static JsonParser parserOf(String json) throws IOException {
        return new JsonFactory().createParser(json.toCharArray());
    }

    private void fill(Element element, int depth) throws IOException {
        while (parser.nextToken() == JsonToken.FIELD_NAME) {
            String key = parser.currentName();
            parser.nextToken();
            add(element, key, depth + 1);
        }
    }

    private void add(Element parent, String key, int depth) throws IOException {
        Origin origin = source.at(parser.currentTokenLocation().getLineNr());
        if (depth > Element.MAX_DEPTH) {
            throw origin.malformed("objects are nested more than " + Element.MAX_DEPTH + " deep");
        }
        if (parser.hasToken(JsonToken.START_OBJECT)) {
            Element child = new Element(key, origin);
            fill(child, depth);
            parent.children().add(child);
        } else if (parser.hasToken(JsonToken.START_ARRAY)) {
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                add(parent, key, depth + 1);
            }
        } else if (parser.hasToken(JsonToken.VALUE_NULL)) {
            parent.children().add(new Element(key, origin));
        } else {
            parent.set(key, parser.getText(), origin);
        }
    }
}
