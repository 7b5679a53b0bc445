package io.flintlog.formats.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SnippetTableTest {
    private static final int BYTES = 100_000;

    private final SnippetTable table = new SnippetTable(BYTES);

    /** Returns whether the text was known. */
    private boolean use(String text) {
        if (table.find(text, null, 0) != null) {
            return true;
        }
        if (table.admits(text, null, 0)) {
            table.add(new Snippet(text, null, 0, new byte[text.length()], Snippet.NO_GAPS));
        }
        return false;
    }

    private List<String> warm(String prefix, int count) {
        List<String> texts = IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
        for (String text : texts) {
            for (int i = 0; i < 50; i++) {
                use(text);
            }
        }
        return texts;
    }

    @Test
    void textThatNeverComesBackTakesNoRoom() {
        List<String> hot = warm("statement ", 300);
        int used = table.usedBytes();

        for (int i = 0; i < 100_000; i++) {
            use("order " + i);
        }

        assertThat(table.usedBytes()).isEqualTo(used);
        assertThat(hot).allMatch(this::use);
    }

    @Test
    void textThatComesTwiceStaysWithinTheBoundAndLeavesTheHotEntries() {
        List<String> hot = warm("statement ", 50);

        for (int i = 0; i < 50_000; i++) {
            use("order " + i);
            use("order " + i);
            assertThat(use(hot.get(i % hot.size()))).isTrue();
            assertThat(table.usedBytes()).isLessThan(BYTES + 300);
        }
    }

    @Test
    void aFullTableFollowsAChangeOfLoad() {
        warm("morning ", 1000);

        assertThat(warm("evening ", 100)).allMatch(this::use);
    }

    @Test
    void fewKeysOfOneHashAreKept() {
        List<String> colliding = IntStream.range(0, 256)
                .mapToObj(
                        i -> Integer.toBinaryString(256 + i).replace("0", "Aa").replace("1", "BB"))
                .toList();
        colliding.forEach(this::use);

        assertThat(colliding.stream().filter(this::use).count()).isBetween(1L, 6L);
    }
}
