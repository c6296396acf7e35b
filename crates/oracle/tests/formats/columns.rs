//! Which columns are taken for the ends, and which rows for edges.

use crate::support::{assert_reads, assert_refuses, parse, scattered};

const RING: &str = "a>b b>c c>a";
const NUMBERS: &str = "1>2 2>3 3>1";

#[test]
fn attributes_are_passed_over_wherever_they_stand() {
    assert_reads(&[
        ("a is b\nb is c\nc has a\n", "", RING, "relation"),
        ("1,is,2\n2,is,3\n3,has,1\n", "", NUMBERS, "relation"),
        (
            "head\trelation\ttail\na\tis\tb\nb\tis\tc\nc\tis\ta\n",
            "",
            RING,
            "header",
        ),
        ("a 0.5 b\nb 2 c\nc 1 a\n", "", RING, "--kind weighted"),
        (
            "1 0.5 2\n1 1.5 3\n2 0.5 1\n",
            "kind=weighted",
            "1>2:0.25 1>3:0.75 2>1:1",
            "column 3",
        ),
        ("7,a,b\n9,b,c\n9,c,a\n", "", RING, "from column 2"),
        (
            "2011-03-01 07:00:00 1 2\n2011-03-02 08:00:00 2 3\n2011-03-02 09:00:00 3 1\n",
            "",
            NUMBERS,
            "from column 3",
        ),
        (
            "day,who,whom\n1/3/2011,a,b\n2/3/2011,b,c\n13/3/2011,c,a\n",
            "",
            RING,
            "header",
        ),
        (
            "a b x\nb c y\nc a x\n",
            "",
            RING,
            "it holds words, such as \"x\"",
        ),
        (
            "1 2 1299000000\n2 3 1299000009\n3 1 1299000000\n",
            "",
            NUMBERS,
            "look like times",
        ),
        (
            "1 ash\n1 elm\n2 ash\n",
            "",
            "1>ash 1>elm 2>ash",
            "two sorts",
        ),
        (
            "0704.1 0704.2\n0704.2 0704.3\n0704.3 0704.1\n",
            "",
            "0704.1>0704.2 0704.2>0704.3 0704.3>0704.1",
            "-",
        ),
    ]);
}

#[test]
fn headers_name_the_ends_in_many_ways() {
    assert_reads(&[
        (
            "cited_paper_id,citing_paper_id\n2,1\n3,2\n1,3\n",
            "",
            NUMBERS,
            "from column 2",
        ),
        ("to_city,from_city\nb,a\nc,b\na,c\n", "", RING, "header"),
        (
            "key,from_user,to_user\nk1,a,b\nk2,b,c\nk3,c,a\n",
            "",
            RING,
            "header",
        ),
        (
            "u,v,valid_from,valid_to\n1,2,5,6\n2,3,6,7\n3,1,5,7\n",
            "",
            NUMBERS,
            "header",
        ),
        ("gene_a,gene_b\na,b\nb,c\nc,a\n", "", RING, "header"),
        (
            "node1,node2\nnode3,node4\n",
            "",
            "node1>node2 node3>node4",
            "nowhere else",
        ),
        ("0,1,2\n1,is,2\n2,is,3\n3,has,1\n", "", NUMBERS, "header"),
        (
            "0,0.5,a,b\n1,0.2,b,c\n2,0.7,c,a\n3,0.7,c,a\n",
            "",
            RING,
            "from column 3",
        ),
        (
            "who,whom\nA,B\nB,C\nC,A\nA,C\n",
            "",
            "A>B A>C B>C C>A",
            "header",
        ),
        ("0,1\n0,1\n1,2\n", "header=yes", "0>1 1>2", "header"),
    ]);
}

#[test]
fn where_two_readings_fit_or_none_the_table_is_refused() {
    assert_refuses(&[
        (
            "ann,art,fun\nbob,art,dull\ncy,art,hard\ncy,art,long\n",
            "",
            "--columns 1,2 reads",
        ),
        ("0,4,1\n1,4,2\n2,6,1\n3,9,0\n4,9,1\n", "", "--columns 2,3"),
        (
            "0 2 0 3\n4 0 1 0\n6 0 0 2\n1 5 0 0\n",
            "",
            "one row for each edge",
        ),
        (
            "Id,Label,age\nAnn,Ann,3\nBob,Bob,4\nCy,Cy,5\n",
            "",
            "list of vertices",
        ),
        ("(0, 0) (1, 0)\n(0, 0) (0, 1)\n", "", "hold spaces"),
        (
            "0,3,is,7\n1,2,is,3\n2,7,is,2\n3,7,has,3\n",
            "",
            "--columns 2,4",
        ),
        (
            "0,1\n7,9\n3,7\n9,3\n7,3\n",
            "",
            "--header yes skips it; --header no",
        ),
        (
            "0,16,is,4\n1,47,is,4\n2,32,has,3\n3,39,is,2\n",
            "",
            "--columns 2,4",
        ),
        ("0,6,6,0\n1,3,8,2\n2,9,8,3\n3,5,9,1\n", "", "--columns 3,4"),
        ("1,ash\n2,elm\n3,oak\n", "", "list of vertices"),
        (
            "vertex,score\na,0.5\nb,0.25\n",
            "",
            "column 2 holds fractions",
        ),
        ("0.1 0.7\n0.2 0.4\n0.9 0.3\n", "", "no value comes twice"),
        ("2011-03-01,a\n2011-03-01,b\n", "", "column 1 holds dates"),
        ("a b c\nb c d\nc d a\n", "", "column 3 holds vertices too"),
        ("0,1,2\n1,2,0\n2,0,1\n3,0,2\n4,3,0\n", "", "--columns 2,3"),
        (
            "1299000000 1 2\n1299000001 2 3\n1299000001 3 1\n",
            "",
            "may be times",
        ),
        (
            "Ada Stone Ben Marsh\nBen Marsh Ada Stone\n",
            "",
            "hold spaces",
        ),
    ]);
}

#[test]
fn numbered_relations_raise_a_doubt_and_weights_do_not() {
    let mut next = scattered(1 << 20);
    let mut rows = |shape: fn(u64, u64, u64) -> String| -> String {
        (0..500)
            .map(|_| shape(next() % 300, next() % 300, next() % 5))
            .collect()
    };
    assert_refuses(&[(
        &rows(|u, v, r| format!("{u} {r} {v}\n")),
        "",
        "may be relations",
    )]);
    assert_refuses(&[(
        &rows(|u, v, w| format!("{w} {u} {v}\n")),
        "",
        "may be weights",
    )]);
    let weighted = parse(rows(|u, v, w| format!("{u} {v} {w}\n")), "").unwrap();
    assert!(weighted.notes[0].starts_with("column 3 was ignored"));
}

#[test]
fn a_whole_number_is_one_vertex_however_it_is_spelled() {
    assert_reads(&[
        (
            "1,2.0\n2e+00,3\n3.00,1.0E0\n",
            "",
            NUMBERS,
            "by their value",
        ),
        (
            "1e+05 1\n100000 -2.0\n",
            "",
            "100000>-2 100000>1",
            "by their value",
        ),
        ("1.0 a\n1 b\n1 a\n", "", "1>a 1>b", "by their value"),
        ("007 7.0\n7 007\n", "", "007>7 7>007", "different vertices"),
        ("1.0 1.1\n1.1 1.0\n", "", "1.0>1.1 1.1>1.0", "-"),
        (
            "12e3 ab7\nab7 12000\n",
            "",
            "12e3>ab7 ab7>12000",
            "different vertices",
        ),
        (
            "9007199254740993.0 9007199254740992\n",
            "",
            "9007199254740993>9007199254740992",
            "value",
        ),
    ]);
    let graph = parse("1.0 2.0\n", "").unwrap().graph;
    assert_eq!(
        ["2", "2.0", "2e+00"].map(|label| graph.vertex(label).unwrap()),
        [1; 3]
    );
}

#[test]
fn no_row_with_the_shape_of_an_edge_is_dropped_in_silence() {
    assert_reads(&[
        ("from,to\n##a,b\nb,c\n", "", "##a>b b>c", "read as edges"),
        ("a,# b\n# b,a\n", "", "# b>a a># b", "read as edges"),
        ("a #\n# a\n", "", "#>a a>#", "read as edges"),
        (
            "from,to\na,b\n# b,c\n",
            "",
            "a>b",
            "1 line starting like a comment",
        ),
        (
            "1,2\n# 2,3\n# by me, today\n",
            "",
            "1>2",
            "1 line starting like a comment",
        ),
    ]);
}

#[test]
fn quotes_can_be_text() {
    let swallowing = "a\t\"b\nb\tc\"\n";
    assert_reads(&[
        (swallowing, "quotes=no", "a>\"b b>c\"", ""),
        ("\"a\"\t\"b\"\n\"b\"\t\"c\"\n", "", "a>b b>c", "-"),
        ("a\t\"b\"\nb\tc\n", "quotes=yes", "a>b b>c", "-"),
        ("a,\"b\"\nb,c\n", "", "a>b b>c", "-"),
    ]);
    assert_refuses(&[
        (
            swallowing,
            "",
            "line 1: a quote is closed only in a later row",
        ),
        ("a\t\"b\nb\tc\n", "", "never closed; --quotes no"),
    ]);
    let far_apart = format!("x\t\"a\"\n{}a\tx\n", "x\ty\n".repeat(300_000));
    assert_refuses(&[(&far_apart, "", "\"a\" occurs with quotes and without")]);
}

#[test]
fn bare_words_give_the_graph_that_the_same_words_in_quotes_give() {
    let mut next = scattered(1 << 20);
    let mut label = || match next() % 6 {
        0 => (next() % 50).to_string(),
        1 => format!("é{}", next() % 50),
        2 => format!("a/very/long/path/that/is/shared/{}#x", next() % 900),
        3 => format!("two words{}", next() % 9),
        _ => format!("v{}", next() % 9000),
    };
    let rows: Vec<_> = (0..20_000).map(|_| [label(), label()]).collect();
    for (separator, end) in [(',', "\n"), ('\t', "\r\n")] {
        let text = |quote: &str| -> String {
            let lines = rows
                .iter()
                .map(|[u, v]| format!("{quote}{u}{quote}{separator}{quote}{v}{quote}{end}"));
            format!("from{separator}to{end}{}", String::from_iter(lines)).repeat(2)
        };
        let [bare, quoted] = ["", "\""].map(|quote| parse(text(quote), "").unwrap().graph);
        let distinct: std::collections::BTreeSet<_> = rows.iter().flatten().collect();
        assert_eq!(
            (bare.n() as usize, bare.checksum()),
            (distinct.len(), quoted.checksum())
        );
    }
}
