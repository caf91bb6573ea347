package io.influence.demo.edgelist;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Files that say what kind of graph they hold. In the expected edges, a>b is directed, a-b is not, and :2.0 is a weight. */
class FormatsTest {
    private static final Hints NO_HINTS = new Hints(null, null, List.of(), null);
    private static final String MATRIX = "%%MatrixMarket matrix coordinate ";
    private static final String TWO_PEOPLE = "*Vertices 2\n1 \"Ann Lee\"\n2 \"Bo\"\n";

    @TempDir
    Path folder;

    static Stream<Arguments> tables() {
        return Stream.of(
                arguments(
                        "Source,Target,Type,Weight\nAnn,Zed,Undirected,3\nBob,Zed,Undirected,1",
                        "Ann-Zed:3.0 Bob-Zed:1.0"),
                arguments("Source;Target;Type;Id;Label\na;b;Directed;0;\nb;c;UNDIRECTED;1;x\nc;d;;2;", "a>b b-c c>d"),
                arguments("From,To,Direction\na,b,mutual\nb,c,directed", "a-b b>c"),
                arguments("source,target,directed\na,b,false\nb,c,TRUE", "a-b b>c"),
                arguments("source,target,type\na,b,DIRECTED\nb,c,ACTED_IN\nc,d,mutual", "a>b b>c c>d"),
                arguments("source,target\na,undirected", "a>undirected"),
                arguments("% sym unweighted\n1 3\n2 3", "1-3 2-3"),
                arguments("% asym positive\n% 2 3 3\n3 2\n1 2", "3>2 1>2"),
                arguments("%sym posweighted\n1 2\t0.5 1082008561\n2 3\t2 1082008562", "1-2:0.5 2-3:2.0"),
                arguments("% bip unweighted\n1 1\n2 1", "left 1-right 1 left 2-right 1"),
                arguments(":START_ID(Person),:END_ID(Shop)\n1,2\n2,3", "Person 1>Shop 2 Person 2>Shop 3"),
                arguments("s:END_ID(Shop);p:start_id(Person){id-type:long}\n2;1", "Person 1>Shop 2"),
                arguments(":START_ID,:END_ID(Shop),:TYPE\n1,1,LIKES", "source 1>Shop 1"),
                arguments(":START_ID(Person),since,:END_ID(Person)\n1,2020,2\n2,2021,3", "1>2 2>3"),
                arguments("from:int,a:START_ID,b:END_ID,weight:float,p:IGNORE\n9,1,2,0.5,1", "1>2:0.5"),
                arguments("1 30 {}\n30 2 {}", "1>30 30>2"),
                arguments("a b {'weight': 0.5}\nb c {}", "a>b:0.5 b>c:1.0"),
                arguments(
                        "# made by me\nO'Neil Bo {'note': \"it's, 'weight': 9\", 'weight': np.float64(2.5)}",
                        "O'Neil>Bo:2.5"),
                arguments("Ann Lee,Bo,{'seen': {'by': 1, 'weight': 9}, 'color': 'red'}", "Ann Lee>Bo"),
                arguments("(0, 0) (0, 1) {'weight': 1e-05}", "(0, 0)>(0, 1):1.0E-5"),
                arguments("tail,head,weight,length\n1,2,0.5,7", "1>2:0.5"),
                arguments("id\tTail node\tHead node\n0\ta\tb", "a>b"),
                arguments("1 2 1\n1 3 1", "1>2:1.0 1>3:1.0"),
                arguments("1 3 5\n2 3 7", "1>3:5.0 2>3:7.0"),
                arguments("1 2 30\n2 3 4\n3 4 1\n4 5 2\n5 1 3", "1>2:30.0 2>3:4.0 3>4:1.0 4>5:2.0 5>1:3.0"),
                arguments("% symptoms and their causes\n1 3\n2 3", "1>3 2>3"),
                arguments("# Undirected graph: a.txt\n# FromNodeId\tToNodeId\n1\t3\n2\t3", "1-3 2-3"),
                arguments("# Directed graph (each unordered pair of nodes is saved once)\n1\t3\n3\t1", "1>3 3>1"));
    }

    static Stream<Arguments> matrices() {
        return Stream.of(
                arguments(MATRIX + "pattern symmetric\n3 3 2\n3 1\n3 2", "3-1 3-2"),
                arguments(MATRIX + "pattern general\n3 3 2\n3 1\n3 2", "3>1 3>2"),
                arguments(MATRIX + "REAL General\n% note\n\n 2 2 2\n1\t2  5e-1\n2 1 1.250", "1>2:0.5 2>1:1.25"),
                arguments(MATRIX + "complex hermitian\n2 2 1\n2 1 0.5 0.5", "2-1"),
                arguments(MATRIX.substring(1) + "integer general\n1 2 1\n1 1 4", "row 1>column 1:4.0"));
    }

    static Stream<Arguments> pajekNetworks() {
        return Stream.of(
                arguments(TWO_PEOPLE + "*Edges\n1 2", "Ann Lee-Bo"),
                arguments(TWO_PEOPLE + "*Arcs\n1 2", "Ann Lee>Bo"),
                arguments(
                        "% note\n*Network n\n*vertices 3\n2 b 0.1 0.2 box\n*arcs :1 \"likes\"\n1 2 0.5 c Red\n*edges\n2 3 c Blue",
                        "1>b:0.5 b-3:1.0"),
                arguments("*Vertices 3\n*Arcslist\n1 2 3\n2\n*Edgeslist\n3 2", "1>2 1>3 3-2"),
                arguments("*Vertices 2\n*Matrix\n0 2\n10 0.000", "1>2:2.0 2>1:10.0"),
                arguments("*Vertices 3 1\n*Matrix\n0 1", "1-3:1.0"),
                arguments("*Vertices 3\n1 \"3\"\n2 \"3\"\n*Arcs\n1 2\n2 3", "3>3 (2) 3 (2)>3 (3)"),
                arguments(TWO_PEOPLE + "*Arcs\n2 1\n*Partition p\n*Vertices 2\n1\n1", "Bo>Ann Lee"));
    }

    @ParameterizedTest
    @MethodSource({"tables", "matrices", "pajekNetworks"})
    void followsWhatTheFileSays(String text, String edges) throws IOException {
        assertThat(edges(text, NO_HINTS)).isEqualTo(edges);
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
                arguments("Source,Target,Type\na,b,Undirected\nb,c,Undirectd", "line 3:", "'Undirectd'"),
                arguments("% sym dynamic\n1 2 +1 5\n1 2 -1 6", "line 1:", "removed"),
                arguments("%%MatrixMarket matrix array real general\n1 1\n1", "line 1:", "sparse"),
                arguments(MATRIX + "pattern general\n3 3 2\n3 1", "line 2:", "promises 2 entries, but 1"),
                arguments(MATRIX + "pattern general\n3 1\n3 2", "line 2:", "rows, columns and entries"),
                arguments(MATRIX + "pattern general\n3 3 1\n0 1", "line 3:", "from 1 to 3"),
                arguments(MATRIX + "pattern symmetric\n3 2 1\n1 1", "line 2:", "as many rows as columns"),
                arguments(MATRIX + "real general\n3 3 1\n2 1", "line 3:", "no weight"),
                arguments(TWO_PEOPLE + "*Edges\n1 3", "line 5:", "from 1 to 2"),
                arguments(TWO_PEOPLE + "*Edges\n1 2 0.5x", "line 5:", "'0.5x'"),
                arguments(TWO_PEOPLE + "1 2", "line 4:", "'*Arcs' or '*Edges'"),
                arguments(TWO_PEOPLE + "*Links\n1 2", "line 4:", "'*Links'"),
                arguments(TWO_PEOPLE + "*Matrix\n0 1\n1", "line 4:", "2 rows of 2"),
                arguments(TWO_PEOPLE + "*Arcs\n1 2\n*Network b\n*Vertices 2", "line 7:", "second network"),
                arguments(TWO_PEOPLE, "it holds no edges", "*Arcs"),
                arguments("*Edges\n1 2", "a Pajek file", "*Vertices"),
                arguments("<?xml version=\"1.0\"?>\n<graphml>", "line 1:", "GraphML"),
                arguments("{\"nodes\": [],\n\"links\": []}", "line 1:", "JSON"),
                arguments("Creator \"me\"\ngraph [", "line 1:", "GML"),
                arguments("// note\ngraph G {\na -- b\n}", "line 2:", "DOT"),
                arguments("nodedef>name VARCHAR\na", "line 1:", "GDF"),
                arguments("DL n=2\ndata:\n1 2", "line 1:", "UCINET"),
                arguments("c roads\np sp 2 1\na 1 2 7", "line 2:", "DIMACS"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void namesTheLineAndTheCause(String text, String start, String detail) {
        assertThatThrownBy(() -> edges(text, NO_HINTS))
                .isInstanceOf(EdgeListException.class)
                .hasMessageStartingWith(start)
                .hasMessageContaining(detail);
    }

    @Test
    void choosingColumnsDropsWeightsAndKeepsDirections() throws IOException {
        Hints ends = new Hints(null, null, List.of("1", "2"), null);

        assertThat(edges("1,2,Undirected", ends)).isEqualTo("1-2");
        assertThat(edges("% sym posweighted\n1 2 0.5", ends)).isEqualTo("1-2");
        assertThat(edges(MATRIX + "real symmetric\n2 2 1\n2 1 0.5", ends)).isEqualTo("2-1");
        assertThat(edges("*Vertices 2\n*Edges\n1 2 0.5", ends)).isEqualTo("1-2");
    }

    @Test
    void noOptionLoadsPajeksVerticesAsEdges() {
        assertThatThrownBy(() -> edges(TWO_PEOPLE + "*Edges\n1 2", new Hints(true, null, List.of(), null)))
                .hasMessageContainingAll("Pajek", "Drop -Dheader");
    }

    @Test
    void aDamagedFileGivesEdgesOrAMessage() throws IOException {
        List<String> texts = Stream.of(tables(), matrices(), pajekNetworks())
                .flatMap(cases -> cases.map(arguments -> (String) arguments.get()[0]))
                .toList();
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            String text = texts.get(random.nextInt(texts.size()));
            int cut = random.nextInt(text.length());
            String damaged = text.substring(0, cut) + text.substring(Math.min(text.length(), cut + random.nextInt(9)));
            try {
                assertThat(edges(damaged, NO_HINTS)).isNotBlank();
            } catch (EdgeListException e) {
                assertThat(e.getMessage()).hasLineCount(1);
                refused++;
            }
        }
        assertThat(refused).isStrictlyBetween(0, 1500);
    }

    @Test
    void theKeysOfNetworkXServeAsColumns() throws IOException {
        Hints hints = new Hints(null, null, List.of("source", "target", "size"), null, "day", null, null);
        Path file = Files.writeString(folder.resolve("graph"), "a b {'day': '2026-01-31', 'size': 3, 'weight': 1}");
        assertThat(EdgeList.read(file, hints).edges())
                .containsExactly(new Edge("a", "b", 3.0, false, LocalDate.of(2026, 1, 31)));
        assertThatThrownBy(() -> edges("a b {}\nAnn Lee Bo {}", NO_HINTS))
                .hasMessageContainingAll("line 2", "delimiter=','");
    }

    @Test
    void aHeadBeforeItsTailIsAskedAbout() {
        assertThatThrownBy(() -> edges("head,relation,tail\na,likes,b", NO_HINTS))
                .hasMessageContainingAll("from head to tail", "-Dcolumns=1,3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            0 1 2 3/4 0         | 0>1 0>2 0>3 4>0
            4 0/0 1 2 3         | 4>0 0>1 0>2 0>3
            '# all/a b c/b c/c' | a>b a>c b>c
            0: 1 2/1: 2/2:      | 0>1 0>2 1>2
            a,b,c,d/b,a/c,a,b   | a>b a>c a>d b>a c>a c>b
            """)
    void anAdjacencyListIsNamedAndReadOnRequest(String lines, String expected) throws IOException {
        String text = lines.replace('/', '\n');
        assertThatThrownBy(() -> edges(text, NO_HINTS)).hasMessageContainingAll("adjacency list", "-Dadjacency=true");
        assertThatThrownBy(() -> edges(text, adjacency(false))).hasMessageNotContaining("adjacency");
        assertThat(edges(text, adjacency(true))).isEqualTo(expected);
    }

    private static Hints adjacency(boolean is) {
        return new Hints(null, null, List.of(), null, null, null, is);
    }

    private String edges(String text, Hints hints) throws IOException {
        return EdgeList.read(Files.writeString(folder.resolve("graph"), text), hints).edges().stream()
                .map(edge -> edge.source()
                        + (edge.undirected() ? "-" : ">")
                        + edge.target()
                        + (edge.weight() == null ? "" : ":" + edge.weight()))
                .collect(joining(" "));
    }
}
