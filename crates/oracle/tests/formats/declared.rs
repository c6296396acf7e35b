//! The formats that declare their vertices, and the smaller text formats.

use crate::support::{assert_reads, assert_refuses, parse};

const SPLIT: &str = "a>b:0.25 a>c:0.75";

fn graphml(keys: &str, default: &str, body: &str) -> String {
    let nodes = "<node id='a'/><node id='b'/><node id='c'/>";
    format!(
        "<?xml version='1.0'?>\n<!-- c -->\n<graphml>{keys}\n<graph edgedefault='{default}'>{nodes}\n{body}</graph></graphml>"
    )
}

#[test]
fn graphml_and_gexf() {
    let key = "<key id='w' for='edge' attr.name='weight'><default>3</default></key>";
    let weighted = |weight: &str| {
        let first = format!("<edge source='a' target='b'><data key='w'>{weight}</data></edge>");
        graphml(
            key,
            "directed",
            &format!("{first}<edge source='a' target='c'/>"),
        )
    };
    let edge = "<edge source='a' target='b'/>";
    let group = "<node id='g'><graph edgedefault='undirected'><node id='x&amp;y'/><edge source='x&amp;y' target='a'/></graph></node>";
    let gexf = "<gexf><graph defaultedgetype='directed'><nodes><node id='a'/><node id='b'/><node id='c'/></nodes>\
                <edges><edge source='a' target='b'/><edge source='a' target='c' weight='3'/></edges></graph></gexf>";
    assert_reads(&[
        (&graphml("", "directed", edge), "", "a>b c", "-"),
        (
            &graphml("", "undirected", edge),
            "",
            "a>b b>a c",
            "undirected",
        ),
        (&weighted(" <![CDATA[1]]> "), "", SPLIT, "--kind simple"),
        (&weighted("-1"), "kind=simple", "a>b a>c", "-"),
        (
            &graphml("", "directed", &format!("{group}{edge}")),
            "",
            "a>b a>x&y x&y>a c g",
            "1 undirected edge",
        ),
        (
            &graphml("", "directed", "<edge source='a' target='d'/>"),
            "",
            "a>d b c",
            "1 id that only edges have",
        ),
        (gexf, "", SPLIT, "1 edge without a weight"),
    ]);
    let whole = graphml("", "directed", edge);
    let laughs = "<!DOCTYPE graphml [<!ENTITY x SYSTEM 'secret'>]><graphml><graph><node id='&x;'/></graph></graphml>";
    assert_refuses(&[
        (&weighted("-1"), "", "line 5: the weight \"-1\" is negative"),
        (&whole[..whole.len() - 18], "", "cut off"),
        (
            &graphml("", "directed", "<node id='a'/>"),
            "",
            "line 5: the vertex \"a\" is declared twice",
        ),
        (
            &graphml("", "directed", "<edge source='a'/>"),
            "",
            "the edge has no target",
        ),
        (&graphml("", "directed", "<hyperedge/>"), "", "hyperedge"),
        (
            &graphml("", "directed", "</graph><graph>"),
            "",
            "second graph",
        ),
        (
            &graphml("", "directed", &"<a>".repeat(100_000)),
            "",
            "256 deep",
        ),
        (laughs, "", "malformed"),
    ]);
    let named = "<graphml><key id='k' for='node' attr.name='name'/><graph><node id='n0'><data key='k'>a</data></node></graph></graphml>";
    assert_reads(&[(named, "", "a", "labels")]);
    let latin = b"<?xml version='1.0' encoding='ISO-8859-1'?><graphml><graph><node id='\xe9'/></graph></graphml>";
    assert_eq!(parse(latin, "").unwrap().graph.label(0), "é");
}

#[test]
fn gml() {
    let graph = |head: &str, edges: &str| {
        let nodes = "node [ id 0 label \"a\" graphics [ id 9 ] ] node [ id 1 label \"b\" ] node[id 2 label \"c\"]";
        format!("Creator \"me [x]\"\n# c\ngraph\n[ {head} {nodes}\n{edges} ]")
    };
    let valued = "edge [ source 0 target 1 value 1 ] edge [ source 0 target 2 value 3 ]";
    let twice = "edge [ source 0 target 1 ] edge [ source 0 target 1 ]";
    assert_reads(&[
        (
            &graph("", "edge [ source 0 target 1 ]"),
            "",
            "a>b b>a c",
            "undirected",
        ),
        (
            &graph("directed 1", &valued.replace("value", "weight")),
            "",
            SPLIT,
            "--kind simple",
        ),
        (
            &graph("directed 1", valued),
            "",
            "a>b a>c",
            "--kind weighted",
        ),
        (
            &graph("directed 1", valued),
            "kind=weighted",
            SPLIT,
            "labels",
        ),
        (
            &graph("multigraph 1 directed 1", twice),
            "",
            "a>b a>b c",
            "parallel",
        ),
        (
            &graph("directed 1 node [ id 3 label \"a\" ]", twice),
            "",
            "0>1 2 3",
            "by their ids",
        ),
        (
            "graph [ node [ id 1 label \"&#233;&amp;\" ] ]",
            "",
            "é&",
            "labels",
        ),
    ]);
    assert_refuses(&[
        (
            &graph("", "edge [ source 0 ]"),
            "",
            "line 5: the edge has no target",
        ),
        (&graph("", "edge [ source 0 target 1"), "", "cut off"),
        (&graph("", &"a [ ".repeat(100_000)), "", "256 deep"),
        (&graph("", "] graph ["), "", "second graph"),
    ]);
}

#[test]
fn pajek() {
    let net =
        |body: &str| format!("% c\r*Network x\r*Vertices 3\r1 \"a\" 0.1 0.2\r2 b\r3 \"c\"\r{body}");
    assert_reads(&[
        (
            &net("*Arcs :1 \"likes\"\r1 2 1 c Blue\r1 3 3\r"),
            "",
            SPLIT,
            "--kind simple",
        ),
        (
            &net("*Arcs\r1 2 c Blue\r*Edges\r2 3\r"),
            "",
            "a>b b>c c>b",
            "1 undirected edge",
        ),
        (
            &net("*Arcslist\r1 2 3\r*Partition p\r*Vertices 3\r1\r1\r2\r"),
            "",
            "a>b a>c",
            "labels",
        ),
        (&net("*Matrix\r0 1 3\r0 0 0\r0 0 0\r"), "", SPLIT, "labels"),
        (
            "*Vertices 3 1\n*Matrix\n1 0\n",
            "kind=simple",
            "1>2 2>1 3",
            "undirected",
        ),
    ]);
    assert_refuses(&[
        (
            &net("*Arcs\r1 4\r"),
            "",
            "line 8: the vertex \"4\" is not a number from 1 to 3",
        ),
        (&net("*Matrix\r0 1 3\r"), "", "3 cells, not 3 times 3"),
        (&net("*Vertices 2\r"), "", "second network"),
        ("*Vertices 5000000000\n", "", "the limit is"),
    ]);
}

#[test]
fn ligra_and_the_layout_with_n_first() {
    assert_reads(&[
        (
            "WeightedAdjacencyGraph\n4\n2\n0\n0\n2\n2\n0\n2\n1\n3\n",
            "",
            "1>0:0.25 1>2:0.75 3",
            "--kind simple",
        ),
        ("4\n0 1\n1 0\n", "", "0>1 1>0 2 3", "vertices 0 to 3"),
        ("3\n3 1\n", "", "3>1 2", "vertices 1 to 3"),
        ("3\n1\n0,1\n", "", "0>1 2", "read as n"),
        ("2\n7 8\n8 7\n", "", "7>8 8>7", "number of edges"),
        ("4\n0 1\n1 0\n", "header=yes", "0>1 1>0", "header"),
    ]);
    assert_refuses(&[
        (
            "AdjacencyGraph\n2\n2\n0\n1\n1\n",
            "",
            "states 4 numbers, but the file has 3",
        ),
        (
            "AdjacencyGraph\n2\n1\n0\n2\n1\n",
            "",
            "line 5: the offset \"2\"",
        ),
        (
            "AdjacencyGraph\n2\n1\n0\n1\n2\n",
            "",
            "line 6: the target \"2\"",
        ),
        ("AdjacencyGraph\n5000000000\n1\n", "", "the limit is"),
        ("3\n2\n0 1\n", "", "states 2 edges"),
    ]);
}

#[test]
fn triples_and_lists() {
    let rdf = "<a> <p> <b> .\n<b> <name> \"B b\"@en .\n_:c <p> <a>.\n";
    assert_reads(&[
        (rdf, "", "<a>><b> _:c><a>", "1 triple with a value"),
        (
            "a b\tpp\tc\td\ne\n",
            "format=sif",
            "a b>c a b>d e",
            "\"pp\"",
        ),
        (
            "#x.py\n# GMT Mon\n# \n1 2 3\n2 3 1\n",
            "",
            "1>2 1>3 2>1 2>3",
            "successors",
        ),
        ("# a\nb\nc\n# b\nc\n", "", "a>b a>c b>c", "LGL"),
        ("# 1\n1 2\n1 3\n# 2\n2 3\n", "", "1>2 1>3 2>3", "-"),
        ("1 2\n2 3\n3 1\n#\n1 3\n", "", "1>2 1>3 2>3 3>1", "-"),
    ]);
}

/// The head shows no edge at both ends, and every line has the same length.
#[test]
fn a_large_regular_metis_file_is_no_edge_list() {
    let n = 200_000;
    for degree in [2, 3] {
        let list = |v: usize, shift: fn(usize, usize) -> usize| {
            let ids = (0..degree).map(|k| {
                (1 + (shift(v, k) + n) % (n / 2) + (v < n / 2) as usize * n / 2).to_string()
            });
            ids.collect::<Vec<_>>().join(" ") + "\n"
        };
        let first: String = (0..n / 2).map(|v| list(v, |v, k| v + k)).collect();
        let header = format!("{n} {}\n", degree * n / 2);
        let with = |shift| {
            header.clone() + &first + &(n / 2..n).map(|v| list(v, shift)).collect::<String>()
        };
        let graph = parse(with(|v, k| v - k), "").unwrap().graph;
        assert_eq!((graph.n() as usize, graph.m() as usize), (n, degree * n));
        assert_refuses(&[(&with(|v, k| v + k), "", "at one end only")]);
    }
}
