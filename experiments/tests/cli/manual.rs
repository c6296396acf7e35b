//! The manual's commands run, and the README shows the real output.

use crate::support::Lab;
use std::path::Path;

fn root() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))
}

fn shell_blocks(page: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(page).unwrap();
    let starts = text.split("```sh\n").skip(1);
    Vec::from_iter(starts.map(|rest| rest.split("```").next().unwrap().to_owned()))
}

fn run_in_an_empty_folder(page: &str) {
    let lab = Lab::new();
    let blocks = shell_blocks(&root().join(page));
    assert!(!blocks.is_empty());
    for block in blocks {
        let output = lab.shell(&block);
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success(), "{page}\n{block}{errors}");
    }
}

/// A test for each page, so that they run side by side.
macro_rules! pages {
    ($($test:ident: $page:literal,)*) => {
        const PAGES: &[&str] = &[$($page),*];
        $(
            #[test]
            fn $test() {
                run_in_an_empty_folder($page);
            }
        )*
    };
}

pages! {
    the_commands_of_the_readme_run: "README.md",
    the_commands_on_blueprints_run: "docs/blueprints.md",
    the_commands_on_bound_run: "docs/bound.md",
    the_commands_on_claims_run: "docs/claims.md",
    the_commands_on_commands_run: "docs/commands.md",
    the_commands_on_estimators_run: "docs/estimators.md",
    the_commands_on_formats_run: "docs/formats.md",
    the_commands_on_hunt_run: "docs/hunt.md",
    the_commands_on_intervals_run: "docs/intervals.md",
    the_commands_on_league_run: "docs/league.md",
    the_commands_on_oracle_run: "docs/oracle.md",
    the_commands_on_own_estimator_run: "docs/own-estimator.md",
    the_commands_on_pairs_run: "docs/pairs.md",
    the_commands_on_promises_run: "docs/promises.md",
    the_commands_on_prove_run: "docs/prove.md",
    the_commands_on_reproduce_run: "docs/reproduce.md",
    the_commands_on_sweeps_run: "docs/sweeps.md",
    the_commands_on_tutorial_run: "docs/tutorial.md",
    the_commands_on_verify_run: "docs/verify.md",
}

#[test]
fn each_page_with_commands_has_a_test() {
    for entry in root().join("docs").read_dir().unwrap() {
        let page = entry.unwrap().path();
        let is_listed = PAGES.iter().any(|listed| page.ends_with(listed));
        assert!(is_listed || shell_blocks(&page).is_empty(), "{page:?}");
    }
}

#[test]
fn the_readme_and_the_manual_show_what_the_commands_print() {
    let printed = |line| String::from_utf8(Lab::new().run(line, 0).stdout).unwrap();
    let page = |name| std::fs::read_to_string(root().join(name)).unwrap();
    let (verdict, bracket) = (printed("verify"), printed("bound family:layers,n=4096"));
    assert!(page("docs/verify.md").contains(&verdict));
    let proof = printed("prove blueprint:layers");
    assert!(page("docs/prove.md").contains(proof.split("\n\n").next().unwrap()));
    assert!(page("README.md").contains(proof.split("\nright").next().unwrap()));
    for text in [verdict, bracket] {
        assert!(
            page("README.md").contains(text.split("\n\n").next().unwrap()),
            "{text}"
        );
    }
}

#[test]
fn every_file_that_the_contributors_page_names_exists() {
    let page = std::fs::read_to_string(root().join("CONTRIBUTING.md")).unwrap();
    for rest in page.split("](").skip(1) {
        let link = rest.split(')').next().unwrap();
        assert!(root().join(link).exists(), "{link}");
    }
}

#[test]
fn every_file_that_the_architecture_page_names_exists() {
    let page = std::fs::read_to_string(root().join("docs/architecture.md")).unwrap();
    let links: Vec<_> = page
        .split("](../")
        .skip(1)
        .map(|rest| rest.split(')').next().unwrap())
        .collect();
    assert!(links.len() > 20);
    assert_eq!(
        links.into_iter().find(|link| !root().join(link).exists()),
        None
    );
}
