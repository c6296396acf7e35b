//! Every reader, fed mutated and cut-off input, gives a sound graph or an error.

use crate::streams::packed;
use crate::support::{parse, seeded, written};
use pprlab_oracle::format::FORMATS;
use proptest::prelude::*;
use proptest::sample::{Index, select};

const SAMPLES: &[&str] = &[
    "# Nodes: 3 Edges: 3\n1\t2\n2\t3\n3\t1\n",
    "Title\n\n,Source,Target,Type,Weight\n0,\"a,b\",c,Undirected,1.5\n1,c,\"d\ne\",Directed,2\n",
    "a b {'weight': 2}\n#b a {'weight': 0.5}\n",
    "sep=;\r\nfrom;to;weight\r\n1;2;0,5\r\n",
    "# pprlab v1 kind multi\na\tb\n# pprlab isolated c%20d\n",
    "source,target,pprlab_v1\n'=a,b,multi\nc,c,multi isolated\n",
    "3 3 2\n1 2\n2 3\n",
    "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 0.5\n3 3 1\n",
    "% bip positive\n% 2 2 2\n1 2 2 7\n2 1 1 8\n",
    "c x\np sp 3 2\na 1 2 4\na 2 3 5\n",
    "3 2 11\n1 2 4\n1 1 4 3 5\n1 2 5\n",
    "3\n1\n\n0 1 2\n",
];

const SPECS: &[&str] = &[
    "",
    "",
    "",
    "kind=weighted",
    "kind=multi undirected",
    "columns=2,3",
    "columns=source,target,weight",
    "header=yes",
    "header=no",
    "encoding=gbk",
];

pub(crate) type Edit = (Index, u8, u8);

pub(crate) fn edits() -> impl Strategy<Value = Vec<Edit>> {
    let byte = prop_oneof![any::<u8>(), select(&b"0129 \t\r\n,;\"#%{}-."[..])];
    prop::collection::vec((any::<Index>(), 0..5u8, byte), 1..4)
}

pub(crate) fn mutated(bytes: &[u8], edits: &[Edit]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for &(index, action, byte) in edits {
        let at = index.index(bytes.len() + 1);
        let end = bytes.len().min(at + 1);
        match action {
            0 => bytes.truncate(at),
            1 => bytes.insert(at, byte),
            2 => drop(bytes.drain(at..end)),
            3 => drop(bytes.splice(at..end, [byte])),
            // A count at the edge of what 64 bits hold.
            _ => drop(bytes.splice(at..end, *b"18446744073709551615")),
        }
    }
    bytes
}

/// A graph that was read must pass the checks of the binary form.
fn check(bytes: &[u8], spec: &str) {
    match parse(bytes, spec) {
        Ok(reading) => {
            let back = parse(written(&reading.graph, "pprg"), "").unwrap();
            assert_eq!(back.graph.checksum(), reading.graph.checksum());
        }
        Err(error) => assert!(
            !error.to_string().contains(['\n', '\r', '\x1b']),
            "{error:?}"
        ),
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn with_the_format_detected(edits in edits(), spec in select(SPECS)) {
        SAMPLES.iter().for_each(|text| check(&mutated(text.as_bytes(), &edits), spec));
    }

    #[test]
    fn with_each_format_named(edits in edits(), text in select(SAMPLES)) {
        let bytes = mutated(text.as_bytes(), &edits);
        FORMATS.iter().for_each(|format| check(&bytes, &format!("format={}", format.name)));
    }

    #[test]
    fn in_an_archive_or_the_binary_form(edits in edits(), text in select(SAMPLES)) {
        let binary = written(&parse(text, "").unwrap().graph, "pprg");
        check(&mutated(&binary, &edits), "");
        packed(text.as_bytes()).iter().for_each(|(_, bytes)| check(&mutated(bytes, &edits), ""));
    }
}
