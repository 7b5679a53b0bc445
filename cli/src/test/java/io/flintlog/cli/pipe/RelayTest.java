package io.flintlog.cli.pipe;

import static io.flintlog.cli.pipe.Relayed.event;
import static io.flintlog.cli.pipe.Relayed.events;
import static io.flintlog.cli.pipe.Relayed.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.flintlog.LogFormat;
import io.flintlog.testsupport.StrictJson;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RelayTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "2026-01-02 03:04:05 status installed libc6:amd64 2.36-9",
                "set retries=3 and try again",
                "retries=3 was too low",
                "PATH=/usr/bin",
                "c2VjcmV0== c2VjcmV0==",
                "--level=info --format=json",
                "https://shop.example/?a=1 b=2",
                "level=info msg=\"never closed",
                "level=info msg=\"glued\"x=1",
                "\tat java.base/java.lang.Thread.run(Thread.java:840)",
                "{}",
                "braces {} and \\{} stay",
                "[1,2,3]",
                "42",
                "{\"msg\":\"cut off",
                "{\"msg\":[1,2",
                "{\"msg\":\"a\"} tail",
                "{\"msg\":\"a\"}{\"msg\":\"b\"}"
            })
    void makesAnyOtherLineTheMessage(String line) {
        JsonNode event = event(line);

        assertThat(event.get("message").asText()).isEqualTo(line);
        assertThat(event.get("level").asText()).isEqualTo("INFO");
        assertThat(event.get("attributes")).isEmpty();
    }

    @Test
    void keepsJsonAsTextOnlyOnceItIsTooDeepForAnEvent() {
        String deepest = "[".repeat(32) + "]".repeat(32);
        String tooDeep = "{\"a\":[" + deepest + "]}";
        String bottomless = "{\"a\":" + "[".repeat(100_000);

        assertThat(event("{\"a\":" + deepest + "}").at("/attributes/a")).hasToString(deepest);
        assertThat(event(tooDeep).get("message").asText()).isEqualTo(tooDeep);
        assertThat(event(bottomless).get("message").asText()).isEqualTo(bottomless);
    }

    @Test
    void keepsALineAsTextIfItsKeysWouldBeCut() {
        String key = "k".repeat(600);
        String json = json("{'" + key + "1':1,'" + key + "2':2}");
        String logfmt = key + "1=1 " + key + "2=2";

        assertThat(event(json).get("message").asText()).isEqualTo(json);
        assertThat(event(logfmt).get("message").asText()).isEqualTo(logfmt);
    }

    @Test
    void keepsTypesAndEveryDigit() {
        String fields = json("'big':123456789012345678901234567890,'min':-9223372036854775808,"
                + "'pi':3.14159265358979323846264338,'price':1.10,'huge':1E+400,'zero':-0.0,'no':null,"
                + "'deep':{'list':[1,true,'x',null,{}]}");

        assertThat(Relayed.text("{" + fields + "}", LogFormat.NDJSON)).contains("{" + fields + "}");
    }

    @Test
    void keepsNumbersThatJsonCannotHoldAsText() {
        String digits = "7".repeat(5000);

        assertThat(event(json("{'a':NaN,'b':-Infinity,'c':1e99999999999,'d':" + digits + "}"))
                        .get("attributes"))
                .hasToString(json("{'a':'NaN','b':'-Infinity','c':'1e99999999999','d':'" + digits + "'}"));
    }

    @Test
    void typesBareLogfmtValuesButNotIds() {
        assertThat(event("n=42 x=-1.5 ok=true no=null quoted=\"42\" zip=01234 commit=12e4567 url=/a?b=c empty=")
                        .get("attributes"))
                .hasToString(json("{'n':42,'x':-1.5,'ok':true,'no':null,'quoted':'42','zip':'01234',"
                        + "'commit':'12e4567','url':'/a?b=c','empty':''}"));
    }

    @Test
    void readsTheEscapesOfGoAndLeavesOtherBackslashes() {
        assertThat(event("msg=\"\\x1b \\U0001F525 \\xff C:\\Users\\me\"")
                        .get("message")
                        .asText())
                .isEqualTo("\033 🔥 \\xff C:\\Users\\me");
    }

    @Test
    void numbersRepeatedKeys() {
        JsonNode event = event(json("{'msg':'one','msg':'two','a':1,'a_2':2,'a':3,'':4,'_':5,'in':{'b':1,'b':2}}"));

        assertThat(event.get("message").asText()).isEqualTo("one");
        assertThat(event.get("attributes"))
                .hasToString(json("{'msg_2':'two','a':1,'a_2':2,'a_3':3,'_':4,'__2':5,'in':{'b':1,'b_2':2}}"));
        assertThat(event("tag=a tag=b").get("attributes")).hasToString(json("{'tag':'a','tag_2':'b'}"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "windows-1252"})
    void readsTheSameHoweverTheTextWasSaved(String charset) {
        String mark = charset.startsWith("UTF") ? "\uFEFF" : "";
        String input = mark + "{\"msg\":\"café\"}  \r\nmsg=café \t\r\n \r\ncafé  ";

        assertThat(StrictJson.parseLines(Relayed.text(input.getBytes(Charset.forName(charset)), LogFormat.JSON)))
                .extracting(event -> event.get("message").asText())
                .containsExactly("café", "café", "", "café");
    }

    @Test
    void cutsAnOverlongLineVisiblyAndGoesOn() {
        List<JsonNode> events = events("x".repeat(5 << 20) + "\nnext\n");

        assertThat(events).hasSize(2);
        assertThat(events.get(0).get("message").asText()).endsWith(" chars]").hasSizeLessThan(1 << 20);
        assertThat(events.get(0).at("/attributes/truncated").asBoolean()).isTrue();
        assertThat(events.get(0).at("/attributes/skipped_bytes").asLong()).isPositive();
        assertThat(events.get(1).get("message").asText()).isEqualTo("next");
    }

    @Test
    void cutsOnlyTheOversizedFieldOfAJsonLine() {
        JsonNode event = event(json("{'level':'warn','body':'" + "x".repeat(2 << 20) + "','status':500}"));

        assertThat(event.get("level").asText()).isEqualTo("WARN");
        assertThat(event.at("/attributes/body").asText()).endsWith(" chars]");
        assertThat(event.at("/attributes/status").asInt()).isEqualTo(500);
    }
}
