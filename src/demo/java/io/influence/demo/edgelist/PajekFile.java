package io.influence.demo.edgelist;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Reads a Pajek network. A line that starts with a star opens a section: {@code *Vertices} numbers and names the nodes,
 * and the sections after it link those numbers. Arcs are directed, and edges are not.
 */
final class PajekFile {
    private static final Pattern OPENING = Pattern.compile("\\*(vertices|network|arcs|edges)(list)?");

    /** A project file holds data about the nodes in these, each with a {@code *Vertices} line of its own. */
    private static final Set<String> NODE_DATA =
            Set.of("*partition", "*vector", "*permutation", "*cluster", "*hierarchy");

    /** Stands in for the weight of a link that has none, where others do. It is Pajek's own default. */
    private static final String DEFAULT_WEIGHT = "1";

    private record Section(Row title, List<Row> rows) {
        String kind() {
            return kindOf(title);
        }
    }

    /** The ends are numbered from 1. The weight is a row of one cell, so that an error in it can name its line. */
    private record Link(int source, int target, Row weight, boolean undirected) {}

    private final List<String> names;

    /** In a network of two kinds of node, how many are of the first kind; otherwise 0. */
    private final int firstKindCount;

    private final List<Link> links = new ArrayList<>();
    private boolean weighted;

    private PajekFile(Section vertices) {
        names = names(vertices);
        firstKindCount = vertices.title.width() > 2 ? Words.node(vertices.title, 2, names.size()) : 0;
    }

    static boolean matches(List<String> lines) {
        return Words.rows(lines)
                .findFirst()
                .filter(row -> OPENING.matcher(kindOf(row)).matches())
                .isPresent();
    }

    static EdgeList read(List<String> lines, Hints hints) {
        boolean keepsWeights = Words.keepsWeights(hints, "Pajek");
        List<Section> sections = networkSections(lines);
        if (sections.isEmpty() || !sections.get(0).kind().equals("*vertices")) {
            throw new EdgeListException(
                    "a Pajek file starts with its number of nodes. Add a first line such as '*Vertices 100'.");
        }
        PajekFile file = new PajekFile(sections.get(0));
        sections.stream().skip(1).forEach(file::readLinks);
        if (file.links.isEmpty()) {
            throw new EdgeListException("it holds no edges. Add them under a line '*Arcs' or '*Edges'.");
        }
        return file.graph(keepsWeights && file.weighted);
    }

    private static String kindOf(Row title) {
        return title.cell(0).toLowerCase(Locale.ROOT);
    }

    private static List<Section> networkSections(List<String> lines) {
        List<Section> sections = new ArrayList<>();
        boolean inNodeData = false;
        for (Row row : Words.rows(lines).toList()) {
            if (kindOf(row).equals("*network") || NODE_DATA.contains(kindOf(row))) {
                inNodeData = NODE_DATA.contains(kindOf(row));
            } else if (!inNodeData && (sections.isEmpty() || kindOf(row).startsWith("*"))) {
                sections.add(new Section(row, new ArrayList<>()));
            } else if (!inNodeData) {
                sections.get(sections.size() - 1).rows.add(row);
            }
        }
        return sections;
    }

    /** A node without a label goes by its number. Two nodes with one label stay two: the later gets its number too. */
    private static List<String> names(Section vertices) {
        String[] names = new String[Words.count(vertices.title, 1, "'*Vertices' and the number of nodes")];
        for (Row row : vertices.rows) {
            int index = Words.node(row, 0, names.length) - 1;
            if (names[index] != null) {
                throw row.error("node " + (index + 1) + " is listed twice. If this is an edge, add a line"
                        + " '*Arcs' or '*Edges' above the first edge.");
            }
            names[index] = row.cell(1);
        }
        Set<String> taken = new HashSet<>();
        for (int index = 0; index < names.length; index++) {
            String name = names[index] == null || names[index].isEmpty() ? String.valueOf(index + 1) : names[index];
            while (!taken.add(name)) {
                name = name + " (" + (index + 1) + ")";
            }
            names[index] = name;
        }
        return Arrays.asList(names);
    }

    private void readLinks(Section section) {
        boolean undirected = section.kind().startsWith("*edges");
        switch (section.kind()) {
            case "*arcs", "*edges" -> section.rows.forEach(row -> readPair(row, undirected));
            case "*arcslist", "*edgeslist" -> section.rows.forEach(row -> readNeighbours(row, undirected));
            case "*matrix" -> readMatrix(section);
            case "*vertices" ->
                throw section.title.error("a second network starts here. Save each in a file of its own.");
            default ->
                throw section.title.error(section.title.quoted() + " is no section that the demo knows."
                        + " Use *Arcs, *Edges, *Arcslist, *Edgeslist or *Matrix.");
        }
    }

    /** After the two ends may come a weight, and then a time span in brackets or words on how to draw the link. */
    private void readPair(Row row, boolean undirected) {
        boolean hasWeight = row.cell(2).matches("[-+.,\\d].*");
        weighted |= hasWeight;
        add(row, node(row, 0), node(row, 1), hasWeight ? row.cell(2) : DEFAULT_WEIGHT, undirected);
    }

    private void readNeighbours(Row row, boolean undirected) {
        for (int column = 1; column < row.width(); column++) {
            add(row, node(row, 0), node(row, column), DEFAULT_WEIGHT, undirected);
        }
    }

    /** With two kinds of node, the rows are the first kind and the columns the second, and links work both ways. */
    private void readMatrix(Section matrix) {
        int rowCount = firstKindCount > 0 ? firstKindCount : names.size();
        int columnCount = names.size() - firstKindCount;
        long valueCount = matrix.rows.stream().mapToLong(Row::width).sum();
        if (valueCount != (long) rowCount * columnCount) {
            throw matrix.title.error("the matrix needs %d rows of %d values, but has %d values in all. Mend it."
                    .formatted(rowCount, columnCount, valueCount));
        }
        weighted = true;
        long position = 0;
        for (Row row : matrix.rows) {
            for (String value : row.cells()) {
                if (!value.matches("[-+]?0*[.,]?0+[.,]?")) {
                    int source = (int) (position / columnCount) + 1;
                    int target = firstKindCount + (int) (position % columnCount) + 1;
                    add(row, source, target, value, firstKindCount > 0);
                }
                position++;
            }
        }
    }

    private int node(Row row, int column) {
        return Words.node(row, column, names.size());
    }

    private void add(Row row, int source, int target, String weight, boolean undirected) {
        links.add(new Link(source, target, new Row(row.line(), List.of(weight)), undirected));
    }

    private EdgeList graph(boolean withWeights) {
        double[] weights =
                withWeights ? Numbers.weights(links.stream().map(Link::weight).toList(), 0) : null;
        List<Edge> edges = new ArrayList<>(links.size());
        for (Link link : links) {
            Double weight = weights == null ? null : weights[edges.size()];
            edges.add(new Edge(names.get(link.source - 1), names.get(link.target - 1), weight, link.undirected));
        }
        return new EdgeList(edges, "Pajek, " + (withWeights ? "with weights" : "no weight"), names);
    }
}
