//! The formats that number their vertices, and adjacency lists.

use crate::support::{assert_reads, assert_refuses};

const SPLIT: &str = "1>2:0.25 1>3:0.75";

fn mtx(shape: &str, body: &str) -> String {
    format!("%%MatrixMarket matrix {shape}\n{body}")
}

#[test]
fn matrix_market() {
    let general = |field, body| mtx(&format!("coordinate {field} general"), body);
    let symmetric = mtx("Coordinate Pattern Symmetric", "2 2 2\n1 1\n2 1\n");
    assert_reads(&[
        (
            &general("pattern", "% c\n\n4 4 2\n1 2\n3 1"),
            "",
            "1>2 3>1 4",
            "-",
        ),
        (
            &general("real", "3 3 2\n1 2 .5\n1 3 15e-1\n"),
            "",
            SPLIT,
            "--kind simple",
        ),
        (
            &general("integer", "2 2 1\n1 2 -4\n"),
            "kind=simple",
            "1>2",
            "-",
        ),
        (
            &general("complex", "2 2 1\n1 2 0 1\n"),
            "kind=simple",
            "1>2",
            "-",
        ),
        (&general("pattern", "1 1 0\n"), "", "1", "-"),
        (&symmetric, "kind=multi", "1>1 1>2 2>1", "undirected"),
        (
            &symmetric,
            "kind=multi undirected",
            "1>1 1>2 2>1",
            "undirected",
        ),
        (
            "3 3 2\n1 2 1\n1 3 3\n",
            "format=mtx",
            SPLIT,
            "banner is missing",
        ),
    ]);
    assert_refuses(&[
        (
            &general("pattern", "2 2 2\n1 2\n"),
            "",
            "line 2: the header states 2 entries",
        ),
        (
            &general("pattern", "2 2 1\n1 2\n2 1\n"),
            "",
            "but the file has 2",
        ),
        (
            &general("pattern", "2 2 1\n0 1\n"),
            "",
            "line 3: the vertex \"0\"",
        ),
        (
            &general("pattern", "2 2 1\n1 3\n"),
            "",
            "line 3: the vertex \"3\"",
        ),
        (&general("pattern", "2 3 1\n1 3\n"), "", "square"),
        (&general("pattern", ""), "", "size line is missing"),
        (
            &general("real", "2 2 1\n1 2\n"),
            "",
            "line 3: the row is short",
        ),
        (
            &general("real", "2 2 1\n1 2 -1\n"),
            "",
            "negative; --kind simple",
        ),
        (
            &general("complex", "2 2 1\n1 2 0 1\n"),
            "",
            "line 1: complex",
        ),
        (&mtx("array real general", "1 1\n5\n"), "", "dense array"),
        (
            &mtx("coordinate real skew-symmetric", "2 2 1\n2 1 1\n"),
            "",
            "negative",
        ),
        (
            &general("pattern", "5000000000 5000000000 1\n1 2\n"),
            "",
            "the limit is",
        ),
    ]);
    if cfg!(target_os = "linux") {
        assert_refuses(&[(
            &general("pattern", "9 9 1000000000000\n"),
            "",
            "GiB of memory",
        )]);
    }
}

#[test]
fn konect() {
    assert_reads(&[
        ("% asym unweighted\n% 1 3 3\n1 2\n", "", "1>2 3", "-"),
        (
            "% sym unweighted\n1 2\n2 2\n",
            "kind=multi",
            "1>2 2>1 2>2",
            "undirected",
        ),
        (
            "% asym posweighted\n1 2  1 99\n1 3  3 99\n",
            "",
            SPLIT,
            "--kind simple",
        ),
        ("% asym positive\n1 2\n1 2\n", "", "1>2 1>2", "parallel"),
        (
            "% asym positive\n% 2 2 2\n1 2 2 99\n2 1 1 99\n",
            "",
            "1>2 1>2 2>1",
            "parallel",
        ),
        ("% asym unweighted\n1 9\n", "", "1>9", "-"),
        ("% asym signed\n1 2 -1\n", "", "1>2", "column 3 was ignored"),
        (
            "% bip unweighted\n% 1 1 2\n1 1\n",
            "",
            "L1>R1 R1>L1 R2",
            "bipartite",
        ),
    ]);
    assert_refuses(&[
        (
            "% asym unweighted\n% 2 3 3\n1 2\n",
            "",
            "line 2: the header states 2 edges",
        ),
        (
            "% asym unweighted\n% 1 3 3\n1 4\n",
            "",
            "line 3: the vertex \"4\"",
        ),
        (
            "% asym weighted\n1 2 -1\n",
            "",
            "line 2: the weight \"-1\" is negative",
        ),
        ("% asym posweighted\n1 2\n", "", "line 2: the row is short"),
        ("% asym positive\n1 2 0.5\n", "", "counts parallel edges"),
        ("% asym positive\n1 2 1e30\n", "", "too large"),
        ("% sym dynamic\n1 2 +1 5\n", "", "dynamic"),
    ]);
}

#[test]
fn dimacs() {
    assert_reads(&[
        (
            "c x\np sp 3 2\na 1 2 1\nc y\n\na 1 3 3",
            "",
            SPLIT,
            "--kind simple",
        ),
        (
            "p max 3 1\nn 1 s\nn 2 t\na 1 2 0\n",
            "kind=simple",
            "1>2 3",
            "-",
        ),
        ("p edge 2 1\ne 1 2\n", "", "1>2 2>1", "undirected"),
        ("c d\np q\nd p\n", "", "c>d d>p p>q", "-"),
    ]);
    assert_refuses(&[
        (
            "p sp 2 1\na 1 2 1\na 2 1 1\n",
            "",
            "line 1: the header states 1 edges, but the file has 2",
        ),
        ("p sp 2 1\na 1 2\n", "", "line 2: the weight is missing"),
        (
            "p sp 2 2\na 1 2 1\nx 2 1 1\n",
            "",
            "line 3: the line starts with \"x\"",
        ),
        ("p min 2 1\na 1 2 0 1 1\n", "", "none of"),
    ]);
}

#[test]
fn metis() {
    let path = "1>2 2>1 2>3 3>2";
    let weighted = "1>2:0.25 1>3:0.75 2>1:1 3>1:1";
    assert_reads(&[
        ("% c\n 3 2\n2\n% c\n1 3\n2\n", "", path, "METIS"),
        ("4 2\n2\n1 3\n2\n\n", "", "1>2 2>1 2>3 3>2 4", "METIS"),
        ("4 2\n2\n1 3\n2", "format=metis", "1>2 2>1 2>3 3>2 4", "-"),
        ("3 2 1\n2 1 3 3\n1 1\n1 3\n", "", weighted, "--kind simple"),
        (
            "3 2 111 2\n9 9 9 2 1 3 3\n9 9 9 1 1\n9 9 9 1 3\n",
            "",
            weighted,
            "--kind simple",
        ),
        (
            "3 3\n2 3\n1 3\n1 2\n",
            "",
            "1>2 1>3 2>1 2>3 3>1 3>2",
            "--format edges",
        ),
        ("3 3\n2 3\n3\n\n", "", "1>2 1>3 2>3", "directed"),
        ("2 2\n1 2\n2 1\n", "", "1>2 2>1 2>2", ""),
    ]);
    assert_refuses(&[
        (
            "3 2\n2\n1 3\n",
            "format=metis",
            "line 1: the header states 3 vertices",
        ),
        (
            "3 9\n2\n1 3\n2\n",
            "format=metis",
            "line 1: the header states 9 edges",
        ),
        (
            "2 1\n2\n1\n1\n",
            "format=metis",
            "line 4: the header states 2 vertices",
        ),
        (
            "2 1 1\n2 5\n1\n",
            "format=metis",
            "line 3: the last neighbour's weight",
        ),
        ("3 9\n2\n1 3\n2\n", "", "metis"),
    ]);
}

#[test]
fn adjacency_lists() {
    let (format, fork) = ("format=adjacency", "1>2 1>3 4");
    assert_reads(&[
        ("# c\n1 2 3\n2\n4", format, fork, "-"),
        ("1: 2, 3\n4:\n", format, fork, "-"),
        ("a b;c d;e\nf\n", format, "a b>c d a b>e f", "-"),
        ("a: b \"c d\"\n", format, "a>b a>c d", "-"),
        ("4\n1 2 3 \n\n0\n\n", "", "0>1 0>2 0>3 2>0", "--format"),
    ]);
    assert_refuses(&[
        (
            "3\n1 2\n",
            "format=graph-txt",
            "line 1: the header states 3 vertices",
        ),
        ("2\n1\n2\n", "format=graph-txt", "line 3"),
    ]);
}
