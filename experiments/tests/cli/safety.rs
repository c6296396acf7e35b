//! Nothing may be lost: inputs, earlier files, and work that could not have been saved.

use crate::support::Lab;
use std::fs::{self, File, Permissions};
use std::io::Read;
use std::os::unix::fs::PermissionsExt;
use std::process::{Command, Stdio};

const EDGES: &str = "1 2\n2 3\n";

#[test]
fn no_output_replaces_an_input() {
    let lab = Lab::new();
    let inputs = [
        ("g.edges", EDGES),
        ("v.csv", "1\n2\n3\n"),
        ("report.json", EDGES),
        ("summary.md", EDGES),
        ("summary.csv", EDGES),
        ("e.sh", "exit 1"),
        (
            "s.toml",
            "name = 's'\ngraphs = 'summary.csv'\ntargets = 1\nalgos = 'push'",
        ),
    ];
    inputs.iter().for_each(|(name, text)| lab.write(name, text));
    std::os::unix::fs::symlink("g.edges", lab.path("link.edges")).unwrap();
    for line in [
        "verify g.edges --target 1 --out . --export-graphs",
        "verify report.json --target 1 --out .",
        "convert g.edges --out link.edges",
        "convert g.edges --vertices v.csv --out v.csv",
        "pagerank g.edges --vertices v.csv --out ./v.csv",
        "oracle g.edges --target 1 --vertices v.csv --column v.csv",
        "estimate g.edges --target 1 --vertices v.csv --trace v.csv",
        "estimate g.edges --target 1 --exec 'sh e.sh' --trace e.sh",
        "sweep s.toml --out .",
        "reproduce --only levels --data . --out .",
    ] {
        lab.refuses(line, &["also the input"]);
    }
    let mut redirected = lab.command("pagerank - --out g.edges");
    redirected.stdin(File::open(lab.path("g.edges")).unwrap());
    assert_eq!(redirected.output().unwrap().status.code(), Some(2));
    assert!(inputs.iter().all(|(name, text)| lab.read(name) == *text));
}

#[test]
fn an_output_that_cannot_be_written_fails_before_the_work() {
    let lab = Lab::new();
    fs::create_dir_all(lab.path("out/report.json")).unwrap();
    for name in ["kept.csv", "certificate.json"] {
        lab.write(name, "precious");
        fs::set_permissions(lab.path(name), Permissions::from_mode(0o444)).unwrap();
    }
    for (options, words) in [
        ("estimate family:cycle --trace kept.csv", "read-only"),
        (
            "estimate family:cycle --trace kept.csv/x",
            "folder does not exist",
        ),
        ("verify family:cycle --out .", "read-only"),
        ("verify family:cycle --out out", "it is a folder"),
    ] {
        lab.refuses(&format!("{options} --exec 'touch started'"), &[words]);
    }
    assert!(!lab.path("started").exists());
    assert_eq!(lab.read("kept.csv"), "precious");
}

#[test]
fn standard_output_gets_the_file_and_nothing_else() {
    let lab = Lab::new();
    lab.write("g.txt", EDGES);
    for (line, file) in [
        ("pagerank g.txt --out", "s.csv"),
        ("convert g.txt --out", "s.edges"),
    ] {
        lab.run(&format!("{line} {file}"), 0);
        for name in ["-", "/dev/stdout"] {
            let mut command = lab.command(&format!("{line} {name}"));
            let output = command
                .stdout(File::create(lab.path("got")).unwrap())
                .output();
            assert!(
                String::from_utf8(output.unwrap().stderr)
                    .unwrap()
                    .contains("n = 3")
            );
            assert_eq!(lab.read("got"), lab.read(file));
        }
    }
}

#[test]
fn a_closed_pipe_ends_quietly_and_costs_no_other_file() {
    let lab = Lab::new();
    for line in [
        "pagerank family:cycle,n=50000 --out -",
        "generate family:cycle,n=50000 --out -",
        "oracle family:cycle,n=50000 --column - --profile steps.csv",
    ] {
        let mut command = lab.command(line);
        let mut child = command
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
        let output = child.wait_with_output().unwrap();
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(
            output.status.success() && !said.contains("error"),
            "{line}: {said}"
        );
    }
    assert!(lab.read("steps.csv").starts_with("r,v_r,t_r"));
}

/// Runs pprlab under a shell's `limit`, and gives its exit status and its standard error.
fn limited(lab: &Lab, limit: &str, line: &str) -> (Option<i32>, String) {
    let script = format!("ulimit -c 0; ulimit {limit}; exec \"$0\" {line} --threads 2");
    let mut shell = Command::new("sh");
    shell.args(["-c", &script, env!("CARGO_BIN_EXE_pprlab")]);
    let output = shell.current_dir(lab.path(".")).output().unwrap();
    (
        output.status.code(),
        String::from_utf8(output.stderr).unwrap(),
    )
}

#[cfg(target_os = "linux")]
#[test]
fn a_write_that_is_killed_leaves_nothing() {
    let lab = Lab::new();
    lab.write("g.edges", "old");
    // The system kills the process as the draft passes this size.
    let (code, _) = limited(&lab, "-f 8", "generate family:cycle,n=50000 --out g.edges");
    assert_eq!((code, &*lab.read("g.edges")), (None, "old"));
    assert_eq!(lab.path(".").read_dir().unwrap().count(), 1);
}

#[cfg(target_os = "linux")]
#[test]
fn the_adversaries_and_the_checkers_refuse_what_would_not_fit() {
    let lab = Lab::new();
    lab.write("large.json", " ".repeat(30 << 20));
    let careless = "--algo spot-check,budget=6 --seeds 20";
    for (line, cause) in [
        ("bound family:cycle,n=1000000", "lists of donors"),
        (
            &format!("verify family:cycle,n=1000000 {careless} --adversary sharp"),
            "lists of donors",
        ),
        (
            &format!("verify family:layers,n=1000000 {careless}"),
            "a changed copy",
        ),
        (
            &format!("verify family:layers,n=262144 {careless} --out ev"),
            "edits of a certificate",
        ),
        ("check large.json", "the contents of large.json"),
    ] {
        let (code, said) = limited(&lab, "-v 400000", line);
        assert!(
            code == Some(2) && said.contains(cause),
            "{line}: {code:?} {said}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn too_little_memory_is_a_refusal() {
    let lab = Lab::new();
    let labels: String = (0..1_500_000).map(|i| format!("a{i} b{i}\n")).collect();
    lab.write("labels.txt", labels);
    for (line, cause) in [
        ("oracle family:uniform,n=2000000", "2000000 vertices"),
        (
            "oracle family:cycle,n=1000000 --targets targets",
            "the solver's vectors",
        ),
        ("pagerank labels.txt", "text labels"),
        (
            "verify family:cycle --algo spot-check,budget=1000000000000",
            "transcripts",
        ),
    ] {
        lab.write("targets", "1\n".repeat(16));
        let (code, said) = limited(&lab, "-v 400000", line);
        assert!(
            code == Some(2) && said.contains(cause),
            "{line}: {code:?} {said}"
        );
    }
    // No check foresees the rows of ten million runs.
    let (code, said) = limited(&lab, "-v 400000", "estimate family:cycle --runs 10000000");
    assert!(
        code == Some(2) && said.contains("memory"),
        "{code:?} {said}"
    );
}

#[cfg(target_os = "linux")]
#[test]
fn the_size_that_a_refusal_names_is_not_refused() {
    let lab = Lab::new();
    let verify = "verify --algo spot-check,budget=6 --seeds 20";
    for (job, name) in [
        ("pagerank", "weighted-trap"),
        ("bound", "in-star"),
        (verify, "sparse"),
    ] {
        let at = |n: &str| limited(&lab, "-v 400000", &format!("{job} blueprint:{name},n={n}"));
        let (_, refusal) = at("4e9");
        let (_, advice) = refusal.split_once("about n = ").expect(&refusal);
        let (code, said) = at(advice.split(' ').next().unwrap());
        assert_eq!(code, Some(0), "{refusal}{said}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_certificate_takes_a_few_times_its_size_to_write_and_to_check() {
    let lab = Lab::new();
    // As a tree of JSON values, this certificate alone would take 800 MB.
    for line in [
        "verify family:layers,n=262144 --algo spot-check,budget=6 --seeds 20 --out ev",
        "check ev --seed 1",
    ] {
        let (code, said) = limited(&lab, "-v 850000", line);
        assert_eq!(code, Some(0), "{line}: {said}");
    }
    assert!(lab.path("ev/certificate.json").metadata().unwrap().len() > 45_000_000);
}

#[cfg(target_os = "linux")]
#[test]
fn a_large_png_is_painted_in_little_memory() {
    let lab = Lab::new();
    // A chain of 62 groups, with ten levels of a tree in every other link.
    // Its 90 million dots would take over 600 MB as one image.
    let groups = (1..63).map(|i| format!("g{i} = {}, ", if i % 2 == 1 { 1000 } else { 1 }));
    let tree = |i| if i % 2 == 1 { ", tree = 2" } else { "" };
    let chain = (1..63).map(|i| format!("{{ from = 'g{i}', to = 'g{}'{} }},", i - 1, tree(i)));
    let groups = String::from_iter(groups);
    let links = String::from_iter(chain);
    lab.write(
        "large.toml",
        format!("version = 1\ntarget = 'g0'\ngroups = {{ g0 = 1, {groups} idle = 'rest' }}\nlinks = [{links}]"),
    );
    let line = "oracle blueprint:large.toml,n=1e9 --draw x.png";
    let (code, said) = limited(&lab, "-v 400000", line);
    assert_eq!(code, Some(0), "{said}");
    let png = std::io::BufReader::new(File::open(lab.path("x.png")).unwrap());
    let (width, height) = png::Decoder::new(png).read_info().unwrap().info().size();
    assert!(width * height > 80_000_000);
}
