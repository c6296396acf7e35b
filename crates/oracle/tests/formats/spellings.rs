//! Edge lists as people and programs save them.

use crate::support::assert_reads;

const PATH: &str = "1>2 2>3";
const WORDS: &str = "a>b b>c";
const SPLIT: &str = "1>2:0.25 1>3:0.75";

#[test]
fn separators_padding_and_line_ends() {
    let texts = [
        "1 2\n2 3\n",
        "1\t2\r\n2\t3",
        "1,2\r2,3\r",
        "\u{feff}1;2\n\n2;3\n;\n",
        "1|2\n2|3\n",
        "  1   2  \n \n2\t 3\t\n",
        "1\t2\n2 3\n",
        "1\t\t2\n2\t\t3\n",
        "1, 2,\n2 ,3,\n,,\n",
        "1,\t2\n2,\t3\n",
        "\"1\",\"2\"\n\"2\", \"3\"\n",
        "sep=;\n1;2\n2;3\n",
        "# a\n% b\n// c\n1 2 # d\n#e f g\n2 3\n",
        "```\n1 2\n2 3\n```\n",
        "1 2 {}\n2 3 {'colour': 'red, or blue'}\n",
        "# FromNodeId\tToNodeId\n1\t2\n\u{feff}2\t3\n",
    ];
    assert_reads(&texts.map(|text| (text, "", PATH, "-")));
}

#[test]
fn labels_are_text() {
    assert_reads(&[
        ("a b\nb c\n", "", WORDS, "-"),
        ("007 7\n7 007\n", "", "007>7 7>007", "different vertices"),
        (
            "Ann,bo\nbo,ann\n",
            "",
            "Ann>bo bo>ann",
            "\"Ann\" and \"ann\"",
        ),
        (
            "\u{e9},e\u{301}\n",
            "",
            "\u{e9}>e\u{301}",
            "different vertices",
        ),
        (
            "9 18446744073709551615\n10 9\n",
            "",
            "9>18446744073709551615 10>9",
            "-",
        ),
        (
            "2147483647 5\n2147483648 5\n",
            "",
            "2147483647>5 2147483648>5",
            "-",
        ),
        (
            "New York,Rome\nRome,San José\n",
            "",
            "New York>Rome Rome>San José",
            "-",
        ),
        ("Doe, J\t東京\n東京\tx;y\n", "", "Doe, J>東京 東京>x;y", "-"),
        (
            "Doe, J;Roe, K\nRoe, K;Poe, E\n",
            "",
            "Doe, J>Roe, K Roe, K>Poe, E",
            "-",
        ),
        (
            "\"a,\"\"x\"\"\",b\nb,\"c\nd\"\n",
            "",
            "a,\"x\">b b>c\nd",
            "1 row read across",
        ),
        ("\"a b\" c\nc 5\"\n", "", "a b>c c>5\"", "-"),
        ("\"Al\" B\tc\nc\td\n", "", "\"Al\" B>c c>d", "-"),
        ("C# F#\nF# a#b\n", "", "C#>F# F#>a#b", "-"),
        ("#a #b\n#b c\n", "", "#a>#b #b>c", "read as edges"),
        (
            "source,target\n#a,b\nb,c\n",
            "",
            "#a>b b>c",
            "read as edges",
        ),
        ("a b\n#x y\nb c\n", "", WORDS, "skipped; quote"),
        ("1 2\n2 3\n3 4\nNaN 4\n", "", "1>2 2>3 3>4 NaN>4", "\"NaN\""),
    ]);
}

#[test]
fn headers_and_titles() {
    assert_reads(&[
        (
            "source,target\na,b\nb,c\n",
            "",
            WORDS,
            "skipped as a header",
        ),
        (
            "Target ;SOURCE \nb;a\nc;b\n",
            "",
            WORDS,
            "skipped as a header",
        ),
        ("from to\na b\nb c\n", "", WORDS, "skipped as a header"),
        ("u v\n1 2\n2 3\n", "", PATH, "--header no"),
        ("u v\n1 2\n", "header=no", "1>2 u>v", "-"),
        (
            "Source ID,Note,Target ID\na,\"x\ny\",b\nb,,c\n",
            "",
            WORDS,
            "header",
        ),
        (
            "who,whom,when\na,b,5\nb,c,6\n",
            "",
            WORDS,
            "column 3 (\"when\") was ignored",
        ),
        (
            "who,whom\na,b\nb,c\n",
            "",
            "a>b b>c who>whom",
            "--header yes",
        ),
        ("who,whom\na,b\nb,c\n", "header=yes", WORDS, "header"),
        ("source target\ntarget a\n", "", "target>a", "--header no"),
        (
            "source target\ntarget a\n",
            "header=no",
            "source>target target>a",
            "-",
        ),
        ("(1, 2)\n", "", "(1>2)", "punctuation"),
        ("x y\n1 x\n2 1\n", "", "1>x 2>1 x>y", ""),
        ("a,b,n/a\nb,c,5\n", "", WORDS, "ignored"),
        (",source,target\n0,a,b\n1,b,c\n", "", WORDS, "header"),
        ("0,1\na,b\nb,c\n", "", WORDS, "header"),
        ("0,1\n1,2\n", "", "0>1 1>2", "pandas"),
        ("0,a,b\n1,b,c\n2,a,b\n3,a,b\n", "", WORDS, "from column 2"),
        (
            "0 1 5\n1 2 5\n2 0 5\n3 0 5\n",
            "",
            "0>1 1>2 2>0 3>0",
            "--columns 2,3",
        ),
        ("1 0.5\n", "columns=1,2", "1>0.5", "fractions"),
        (",0,1\n0,a,b\n1,b,c\n", "", WORDS, "column 2"),
        ("\tu\tv\n0\t1\t2\n1\t2\t3\n", "", PATH, "column 2"),
        (" source target\n0 a b\n1 b c\n", "", WORDS, "header"),
        (
            "\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n",
            "",
            WORDS,
            "header",
        ),
        (
            "My graph\n\nsource,target\na,b\nb,c\n",
            "",
            WORDS,
            "1 title line",
        ),
        (
            "By,me\nOn,Monday\n,\nsource,target\na,b\nb,c\n",
            "",
            WORDS,
            "2 title lines",
        ),
        ("The edges of mine\n1 2\n2 3\n", "", PATH, "1 title line"),
        ("My graph\n\nu v\n1 2\n2 3\n", "", PATH, "header"),
        ("Links\n\na,b\nb,c\n", "", WORDS, "1 title line"),
        (
            "source,target\na,b\nsource,target\nb,c\n",
            "",
            WORDS,
            "1 repeated header",
        ),
        ("# target source\n2 1\n3 2\n", "", PATH, ""),
        ("x,a,y,b\nx,b,y,c,z\n", "columns=2,4", WORDS, "-"),
        ("p,Q r\nb,a\nc,b\n", "columns=q_r,p", WORDS, "header"),
        ("a,b,red;green\nb,c,x;y\n", "", WORDS, "ignored"),
    ]);
}

#[test]
fn size_lines() {
    assert_reads(&[
        ("4 4 2\n1 2\n2 3\n", "", "1>2 2>3 4", "size line"),
        ("4 2\n0 1 5\n1 2 5\n", "", "0>1 1>2 3", "size line"),
        ("3 3 2\n1 2 1\n1 3 3\n", "kind=weighted", SPLIT, "size line"),
        (
            "3 3 2\n1 2 1\n2 3 3\n",
            "header=no",
            "1>2 2>3 3>3",
            "ignored",
        ),
        ("3 2\n1 2\n2 3\n", "", "1>2 2>3 3>2", "could be a size line"),
        ("3 2\n1 2\n2 3\n", "header=yes", PATH, "header"),
        ("3 1\n1 2\n2 3\n", "", "1>2 2>3 3>1", "-"),
    ]);
}

#[test]
fn kinds_and_weights() {
    assert_reads(&[
        (
            "1 2\n1 2\n2 3\n",
            "",
            PATH,
            "1 repeated edge merged; --kind multi",
        ),
        ("1 2\n1 2\n", "kind=multi", "1>2 1>2", "-"),
        ("1 2 9\n2 3 8\n", "", PATH, "--kind weighted"),
        ("1 2 1\n1 3 3\n", "kind=weighted", SPLIT, "-"),
        ("1 2 1\n1 3 1\n1 3 2\n", "kind=weighted", SPLIT, "added up"),
        (
            "1 2 1\n1 3 3\n4 1 0\n",
            "kind=weighted",
            "1>2:0.25 1>3:0.75 4",
            "weight zero",
        ),
        ("1 2\n1 3\n1 3\n1 3\n", "kind=weighted", SPLIT, "weight 1"),
        (
            "Weight,source,target\n1e0,1,2\n3.,1,3\n",
            "",
            SPLIT,
            "--kind simple",
        ),
        (
            "source,target,weight\n1,2,-1\n2,3,\n",
            "kind=simple",
            PATH,
            "header",
        ),
        (
            "# source target weight\n1 2 1\n1 3 3\n",
            "",
            SPLIT,
            "--kind simple",
        ),
        ("1 2 x 1\n1 3 y 3\n", "columns=1,2,4", SPLIT, "column 4"),
        (
            "1;2;0,5\n1;3;1,5\n",
            "kind=weighted",
            SPLIT,
            "decimal commas",
        ),
        (
            "1 2 0,5\n1 3 1,5\n",
            "kind=weighted",
            SPLIT,
            "decimal commas",
        ),
        (
            "1 2 {'weight': 1}\n1 3 {'a': 1, 'weight': np.float64(3.0)}\n",
            "",
            SPLIT,
            "--kind simple",
        ),
        (
            "1,2,{'weight': 1, 'a': 2}\n1,3,{'weight': 3}\n",
            "",
            SPLIT,
            "--kind simple",
        ),
        ("1 1\n1 2\n", "kind=multi undirected", "1>1 1>2 2>1", "-"),
        (
            "Source,Target,Type\n1,2,Undirected\n2,3,Directed\n",
            "",
            "1>2 2>1 2>3",
            "1 undirected row",
        ),
        (
            "Source,Target,Type\n1,2,Undirected\n",
            "kind=multi undirected",
            "1>2 2>1",
            "header",
        ),
    ]);
}

#[test]
fn snap_counts_in_each_of_their_meanings() {
    assert_reads(&[
        ("# Nodes: 3 Edges: 2\n1 2\n2 3\n", "", PATH, "-"),
        ("# Nodes: 3 Edges: 2\n1 2\n1 2\n2 3\n", "", PATH, "merged"),
        ("# Nodes: 2 Edges: 1\n1 2\n2 1\n", "", "1>2 2>1", "-"),
        (
            "# Nodes: 4 Edges: 2\n1 2\n2 3\n",
            "",
            PATH,
            "1 node that no edge has",
        ),
        (
            "# Undirected graph: g\n# Nodes: 2 Edges: 1\n1 2\n",
            "",
            "1>2 2>1",
            "undirected",
        ),
    ]);
}
