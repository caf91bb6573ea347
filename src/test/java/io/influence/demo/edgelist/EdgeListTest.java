package io.influence.demo.edgelist;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EdgeListTest {
    private static final Hints NO_HINTS = new Hints(null, null, List.of(), null);
    private static final String PLACES = "Zürich,Oslo\nOslo,Lima\n";
    private static final List<Edge> PLACE_EDGES = List.of(edge("Zürich", "Oslo"), edge("Oslo", "Lima"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,2\n2,3",
                "1;2\r\n2;3\r\n",
                "1\t2\r2\t3\r",
                "1|2\n2|3\n",
                "  1   2 \n2\t 3\n",
                "1, 2\n2 ,3\n",
                "1,\t2\n2,\t3\n",
                "\"1\",\"2\"\n\"2\",\"3\"\n",
                "1,2,\n,,\n\n2,3,\n",
                "# Nodes: 3, edges: 2\n#FromNodeId\tToNodeId\n1\t2\n% note\n// it's \"odd\n#4\t5\n2\t3\n",
                "follower followee\n1 2\n2 3\n",
                "Target,Source\n2,1\n3,2\n",
                ",from_id,to_id,note\n0,1,2,\"two\nlines\"\n1,2,3,\n",
                "Links, as of today\n\nsrc;dst;kind\n1;2;x\nsrc;dst;kind\n2;3;y\n",
                "sep=;\n1;2\n2;3\n",
                "1,2\n\uFEFF2,\u00A03\n\u001A"
            })
    void readsOneGraphHoweverItIsSaved(String text) {
        assertThat(read(text, NO_HINTS)).containsExactly(edge("1", "2"), edge("2", "3"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a,b,0.5\nc,d,0.125",
                "a;b;0,5\nc;d;0,125",
                "a\tb\t50%\nc\td\t12,5 %",
                "a b .5\nc d 1.25E-1",
                "who,whom,weight\na,b,\"0,5\"\nc,d,\"0,125\"",
                "Weight,To,From\n0.5,b,a\n0.125,d,c"
            })
    void readsWeights(String text) {
        assertThat(read(text, NO_HINTS)).containsExactly(new Edge("a", "b", 0.5), new Edge("c", "d", 0.125));
    }

    static Stream<Arguments> awkwardIds() {
        return Stream.of(
                arguments("New York,La Paz\nLa Paz,New York", "New York", "La Paz"),
                arguments("New York\tLa Paz\nLa Paz\tNew York", "New York", "La Paz"),
                arguments("Paris, TX;Rome, GA\nRome, GA;Paris, TX", "Paris, TX", "Rome, GA"),
                arguments("\"#tag\" \"a \"\"b\"\"\"\n\"a \"\"b\"\"\" #tag", "#tag", "a \"b\""),
                arguments("007,7\n7,007", "007", "7"),
                arguments("e\u0301,x\nx,\u00E9", "\u00E9", "x"));
    }

    @ParameterizedTest
    @MethodSource("awkwardIds")
    void keepsIdsAsText(String text, String first, String second) {
        assertThat(read(text, NO_HINTS)).containsExactly(edge(first, second), edge(second, first));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8,false",
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true"
    })
    void detectsEncodingAndGzip(Charset charset, boolean mark) throws IOException {
        byte[] bytes = ((mark ? "\uFEFF" : "") + PLACES).getBytes(charset);

        assertThat(read(bytes, NO_HINTS)).isEqualTo(PLACE_EDGES);
        assertThat(read(gzip(bytes), NO_HINTS)).isEqualTo(PLACE_EDGES);
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments("# note\nfan,idol\na,b\n", "line 2:", "-Dheader"),
                arguments("start,end\nend,archive\n", "line 1:", "-Dheader"),
                arguments("3 2\n1 2\n2 3\n", "line 1:", "numbers of nodes and edges"),
                arguments("5 4 2\n1 2 30\n2 3 46\n3 4 1\n4 5 28\n", "line 1:", "numbers of nodes and edges"),
                arguments("5 5 4\n1 2 30\n2 3 46\n3 4 1\n4 5 28\n", "line 1:", "numbers of nodes and edges"),
                arguments("4 5\n1 2\n2 3\n3 4\n4 5\n", "line 1:", "numbers of nodes and edges"),
                arguments("3 2\n1 2\n2 1\n2 3\n3 2\n", "line 1:", "numbers of nodes and edges"),
                arguments("5 8\n1 2\n2 3\n3 4\n4 5\n", "line 1:", "numbers of nodes and edges"),
                arguments("100 1 2\n120 2 3\n140 3 4\n", "line 1:", "-Dcolumns=2,3,time=1"),
                arguments("100.0 7.0 2.0\n120.0 2.0 3.0\n", "line 1:", "-Dcolumns=2,3,time=1"),
                arguments("3e0 2e0 1e0\n1e0 2e0 5e0\n2e0 3e0 7e0\n", "line 1:", "numbers of nodes and edges"),
                arguments("0 1 2\n20 3 4\n40 5 6\n", "line 1:", "-Dcolumns=2,3,time=1"),
                arguments("2 1 3\n0 3 4\n9 4 1\n", "line 1:", "-Dcolumns=2,3,time=1"),
                arguments("0.5 a b\n1.5 b c\n", "line 1:", "-Dcolumns=2,3,time=1"),
                arguments("1 100 2\n2 120 3\n3 140 4\n", "line 1:", "-Dcolumns=1,3,time=2"),
                arguments("2026-01-02,1,2\n2026-01-01,3,4\n", "line 1:", "-Dcolumns=2,3,time=1"),
                arguments("1,2,2026-01-02\n2,3,2026-01-01\n", "line 1:", "-Dcolumns=1,2,time=3"),
                arguments("time,who,weight\n100,1,2\n", "line 1:", "-Dcolumns"),
                arguments("id:ID(Person),name\n1,Ann\n2,Bo\n", "line 1:", ":START_ID"),
                arguments("\na b 0,5\nb c 0,7\n", "line 2:", "-Ddelimiter"),
                arguments("1 2 1 99\n2 3 1 98\n", "line 1:", "-Dcolumns"),
                arguments("id,fan,idol\n1,2,3\n", "line 1:", "-Dcolumns"),
                arguments("followee,source\n1,2\n", "line 1:", "-Dcolumns"),
                arguments("target,weight\na,0.5\n", "line 1:", "-Dcolumns"),
                arguments("1,2\n2,3\n3,4,5\n", "line 3:", "3 cells"),
                arguments("1,2\n2,3\n\n4\n", "line 4:", "not a source and a target"),
                arguments("1,2\n2,3\n\"3,4\n4,5\n", "line 3:", "quote"),
                arguments("1,2,0.5\n2,3\n", "line 2:", "no weight"),
                arguments("1,2,0.5\n2,3,NaN\n", "line 2:", "'NaN' is not a number"),
                arguments("1;2;7\n2;3;1,234\n", "line 2:", "thousands"),
                arguments("1;2;0,5\n2;3;1.234\n", "line 2:", "thousands"),
                arguments("1,2\n2,3\nTotal,5\n", "line 3:", "'Total'"),
                arguments("1,2.0\n2,3.0\n", "line 1:", "'2.0'"),
                arguments("1,2\n2,3 # note\n3,4\n", "line 2:", "'3 # note'"),
                arguments("a,b\nb,NULL\n", "line 2:", "'NULL'"),
                arguments("a,b\n#tag,a\nb,c\n", "line 2:", "comment or an edge"),
                arguments("#1,a\nb,#1\n", "line 1:", "comment or an edge"),
                arguments("%%MatrixMarket matrix\n2 2 1\n1 2 1\n", "line 1:", "Matrix Market"),
                arguments("PK\3\4", "this is a zip", "CSV"),
                arguments("source,target\n", "it holds a header", "-Dheader=false"),
                arguments("# nothing\n", "it holds no edges", "source and a target"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void namesTheLineAndTheFix(String text, String start, String detail) {
        assertThatThrownBy(() -> read(text, NO_HINTS))
                .isInstanceOf(EdgeListException.class)
                .hasMessageStartingWith(start)
                .hasMessageContaining(detail);
    }

    @Test
    void hintsSettleWhatTheFileLeavesOpen() {
        assertThat(read("fan,idol\na,b", new Hints(true, null, List.of(), null)))
                .containsExactly(edge("a", "b"));
        assertThat(read("start,end", new Hints(false, null, List.of(), null))).containsExactly(edge("start", "end"));
        assertThat(read("2 1\n1 2 0.5", new Hints(true, null, List.of(), null)))
                .containsExactly(new Edge("1", "2", 0.5));
        assertThat(read("a b 0,5", new Hints(null, Delimiter.SPACE, List.of(), null)))
                .containsExactly(new Edge("a", "b", 0.5));
        assertThat(read("id,fan,idol\n1,2,3", columns("IDOL", "fan"))).containsExactly(edge("3", "2"));
        assertThat(read("1 x 9 0.5\n2 3 9 1", columns("1", "2", "4")))
                .containsExactly(new Edge("1", "x", 0.5), new Edge("2", "3", 1.0));
    }

    static Stream<Arguments> times() {
        LocalDateTime noon = LocalDateTime.of(2026, 1, 31, 12, 0);
        return Stream.of(
                arguments("1700000000000000001", 1_700_000_000_000_000_001L),
                arguments("-2,5", -2.5),
                arguments("2026-01-31", noon.toLocalDate()),
                arguments("2026/01/31", noon.toLocalDate()),
                arguments("2026-01-31 12:00", noon),
                arguments("2026-01-31T12:00:00.000", noon),
                arguments("2026-01-31 12:00:00 UTC", noon.atZone(ZoneOffset.UTC)),
                arguments("2026-01-31 12:00:00+01", noon.atZone(ZoneOffset.ofHours(1))),
                arguments("2026-01-31 12:00:00 -0500", noon.atZone(ZoneOffset.ofHours(-5))));
    }

    @ParameterizedTest
    @MethodSource("times")
    void readsTimes(String cell, Object time) {
        assertThat(read("at;a;b\n" + cell + ";1;2", timeFirst("AT")))
                .containsExactly(new Edge("1", "2", null, false, time));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2026-01-31 | 01/02/2026           | the year first
            2026-01-31 | 2026-02-30           | the year first
            2026-01-31 | 2026-02-01 10:00     | another kind
            2026-01-31 | ''                   | no time
            5          | 2026-02-01           | not a number
            5          | 1,234                | thousands
            5          | 99999999999999999999 | digits
            """)
    void neverGuessesATime(String first, String second, String detail) {
        assertThatThrownBy(() -> read(first + ";7;2\n" + second + ";2;3", timeFirst("1")))
                .hasMessageContainingAll("line 2:", detail);
    }

    @Test
    void asksAboutCountsAboveContactsToo() {
        assertThatThrownBy(() -> read("3 2 140\n100 1 2\n140 2 3", timeFirst("1")))
                .hasMessageContaining("numbers of nodes and edges");
    }

    @Test
    void namingColumnsLoadsAStrayIdButNotInSilence() throws IOException {
        Path file = Files.writeString(folder.resolve("edges"), "100,7,2\n120,2,NULL");

        assertThat(EdgeList.read(file, timeFirst("1")).reading()).contains("On line 2, 'NULL'");
    }

    @Test
    void saysHowToFollowATimeThatItLeavesOut() throws IOException {
        Path file = folder.resolve("edges");
        assertThat(EdgeList.read(Files.writeString(file, "date,from,to\n2026-01-31,a,b"), NO_HINTS)
                        .reading())
                .endsWith("-Dcolumns=2,3,time=1");
        assertThat(EdgeList.read(Files.writeString(file, "% asym unweighted\n1 2 1 99"), NO_HINTS)
                        .reading())
                .endsWith("-Dcolumns=1,2,3,time=4");
    }

    @Test
    void refusesColumnsTheFileLacks() {
        assertThatThrownBy(() -> read("1,2", columns("1", "3"))).hasMessageContaining("no column '3'");
        assertThatThrownBy(() -> read("a,b\n1,2", columns("a", "c"))).hasMessageContaining("no column 'c'");
        assertThatThrownBy(() -> read("a,b\n1,2", columns("a", "1"))).hasMessageContaining("twice");
    }

    @Test
    void neverGuessesACodePage() {
        byte[] bytes = ("# places\n" + PLACES).getBytes(ISO_8859_1);

        assertThatThrownBy(() -> read(bytes, NO_HINTS)).hasMessageContainingAll("line 2:", "-Dcharset");
        assertThat(read(bytes, new Hints(null, null, List.of(), ISO_8859_1))).isEqualTo(PLACE_EDGES);
    }

    @Test
    void refusesAMissingOrTruncatedFile() throws IOException {
        byte[] whole = gzip(PLACES.getBytes(UTF_8));

        assertThatThrownBy(() -> read(Arrays.copyOf(whole, whole.length - 9), NO_HINTS))
                .hasMessageContaining("complete");
        assertThatThrownBy(() -> EdgeList.read(folder.resolve("absent"), NO_HINTS))
                .hasMessageContaining("no such file");
    }

    @Test
    void anyTextGivesNamedEdgesOrAMessage() {
        String[] pieces = {
            "a", "1", "0.5", "1,2", "source", "to", ",", ";", "\t", " ", "\n", "\n", "\"", "#", "%", "e9", "sep=", "-"
        };
        Random random = new Random(1);
        int accepted = 0;
        for (int trial = 0; trial < 1500; trial++) {
            String text = random.ints(random.nextInt(12), 0, pieces.length)
                    .mapToObj(i -> pieces[i])
                    .collect(Collectors.joining());
            try {
                assertThat(read(text, NO_HINTS))
                        .isNotEmpty()
                        .noneMatch(
                                edge -> edge.source().isBlank() || edge.target().isBlank());
                accepted++;
            } catch (EdgeListException e) {
                assertThat(e.getMessage()).hasLineCount(1);
            }
        }
        assertThat(accepted).isPositive();
    }

    private static Hints columns(String... columns) {
        return new Hints(null, null, List.of(columns), null);
    }

    private static Hints timeFirst(String column) {
        return new Hints(null, null, List.of("2", "3"), null, column, null, null);
    }

    private static Edge edge(String source, String target) {
        return new Edge(source, target, null);
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream zipped = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(zipped)) {
            out.write(bytes);
        }
        return zipped.toByteArray();
    }

    private List<Edge> read(String text, Hints hints) {
        return read(text.getBytes(UTF_8), hints);
    }

    private List<Edge> read(byte[] bytes, Hints hints) {
        try {
            return EdgeList.read(Files.write(folder.resolve("edges"), bytes), hints)
                    .edges();
        } catch (IOException e) {
            throw new AssertionError(e);
        }
    }
}
