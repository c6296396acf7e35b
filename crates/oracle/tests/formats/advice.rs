//! An option that a refusal suggests gives the graph that the file means, or another refusal.

use crate::support::{parse, spelled};

/// The options in a message, as `options` spells them.
fn suggested(message: &str) -> Vec<String> {
    let words: Vec<&str> = message.split(' ').collect();
    let takes = |option: &str, value: &str| match option {
        "--columns" => value.starts_with(|c: char| c.is_ascii_digit()),
        _ => ["--format", "--kind", "--header", "--quotes"].contains(&option),
    };
    let options = words.windows(2).filter(|pair| takes(pair[0], pair[1]));
    let spec =
        |pair: &[&str]| format!("{}={}", &pair[0][2..], pair[1].trim_end_matches([',', ';']));
    options.map(spec).collect()
}

/// A file, options, and each graph that it can mean. With none, no advice may give a graph.
const FILES: &[(&str, &str, &[&str])] = &[
    ("1 2\n2 3 1\n3 1 2 4\n", "", &["1>2 2>1 2>3 3>1 3>2 3>4"]),
    ("a b c\nb c\nc a\n", "", &["a>b a>c b>c c>a"]),
    ("1 2 0.5\n1 3\n2 1 0.5\n", "", &["1>2 1>3 2>1"]),
    ("a is b c\nb is c\nc has a\nd\n", "", &["a>b a>c b>c c>a d"]),
    ("a is b\nb is c\nc is a\nd\n", "", &["a>b b>c c>a d"]),
    ("New York Rome\nRome Oslo\nOslo New York\n", "", &[]),
    (
        "Ada Stone E1\nAda Stone E2\nBen Marsh E1\nCleo Stone E2\n",
        "",
        &[],
    ),
    ("from,to\nDoe, J,Roe\nRoe,Poe\n", "", &[]),
    ("3 9\n2\n1 3\n2\n", "", &[]),
    ("1 2\n2 3\n3", "", &[]),
    ("4\n0 1\n1 7\n", "", &[]),
    ("3\n0 1\n1 0\n1 1\n", "", &["0>1 1>0 1>1", "0>1 1>0 1>1 2"]),
    (
        "3\n1 2\n0 2\n0 1\n",
        "",
        &["0>1 0>2 1>2", "0>1 0>2 1>0 1>2 2>0 2>1"],
    ),
    (
        "0 1 2 3 4\n1 2 3 4 0\n",
        "",
        &["0>1 1>2 2>3 3>4 4>0", "0>1 1>2"],
    ),
    ("a\t\"b\"\nb\ta\n", "", &["a>\"b\" b>a", "a>b b>a"]),
    ("a,\"b\nb,c\n", "", &[]),
    ("x,1,a,b,c\ny,2,b,a,c\n", "", &["a>b b>a"]),
    ("source,target,weight\n1,2,-1\n", "", &["1>2"]),
    ("% sym dynamic\n1 2 +1 5\n1 2 -1 6\n", "", &[]),
    ("% asym positive\n1 2 0.5\n", "", &["1>2:1"]),
    (
        "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n",
        "columns=1,2",
        &[],
    ),
    (
        "%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 1\n",
        "",
        &["1>2 2>1"],
    ),
    ("*Vertices 2\n*Matrix\n0 -1\n0 0\n", "", &["1>2"]),
    (
        "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 weight -1 ] ]",
        "",
        &["1>2 2>1"],
    ),
];

#[test]
fn advice_gives_a_graph_that_the_file_can_mean() {
    for &(text, spec, meanings) in FILES {
        let message = parse(text, spec)
            .map(|found| spelled(&found.graph))
            .expect_err(text)
            .to_string();
        let follow = |option: &String| parse(text, &format!("{spec} {option}")).ok();
        let mut found: Vec<String> = (suggested(&message).iter().filter_map(follow))
            .map(|reading| spelled(&reading.graph))
            .collect();
        let mut meanings = meanings.to_vec();
        found.sort();
        meanings.sort_unstable();
        assert_eq!(found, meanings, "{text:?}: {message}");
    }
}
