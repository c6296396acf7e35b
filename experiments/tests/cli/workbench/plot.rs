//! Figures come from the CSV files alone, and say what those say.

use super::support::{MIXED, value};
use crate::support::Lab;

const HEADER: &str = "job,graph,family,kind,target,n,m,alpha,pi,t_star,algo,seed,estimate,queries,\
                      visited_vertices,visited_pairs,seconds,error\n";

#[test]
fn every_figure_is_drawn_from_the_tables_alone_and_the_same_each_time() {
    let lab = Lab::new();
    lab.sweep("a", MIXED);
    for file in ["sweep.json", "spec.toml", "summary.csv", "frontier.csv"] {
        std::fs::remove_file(lab.path("a").join(file)).unwrap();
    }
    lab.json("plot a");
    for name in [
        "queries", "seconds", "sandwich", "blow-up", "levels", "error", "growth",
    ] {
        let svg = lab.read(&format!("a/figures/{name}.svg"));
        assert!(
            svg.contains("<polygon") && !svg.contains("NaN") && !svg.contains("T_{"),
            "{name}"
        );
        let png = std::fs::read(lab.path(&format!("a/figures/{name}.png"))).unwrap();
        let mut reader = png::Decoder::new(std::io::Cursor::new(png))
            .read_info()
            .unwrap();
        let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut pixels).unwrap();
        assert!(
            pixels.chunks(3).any(|pixel| pixel == [0, 114, 178]),
            "{name} has no blue series"
        );
    }
    assert_eq!(
        lab.json("plot a --figure sandwich --out b")["files"]
            .as_array()
            .unwrap()
            .len(),
        2
    );
    assert_eq!(
        lab.read("b/sandwich.svg"),
        lab.read("a/figures/sandwich.svg")
    );
}

#[test]
fn slopes_are_fitted_to_means_of_whole_cells_and_names_stay_text() {
    let lab = Lab::new();
    let row = |t_star: u32, queries: &str, error: &str| {
        let estimate = if error.is_empty() { "0.1" } else { "" };
        format!(
            "0,g{t_star},<b>&\u{1},simple,0,99,99,0.2,0.1,{t_star},'=x,1,{estimate},{queries},,,,{error}\n"
        )
    };
    // The means are T*^2 exactly. The cell with a failed run, or T* = 1, would bend the line.
    let runs = [
        (2, "1"),
        (2, "7"),
        (10, "100"),
        (30, "800"),
        (30, "1000"),
        (90, "5"),
        (1, "500"),
    ];
    let rows: String = runs
        .map(|(t_star, queries)| row(t_star, queries, ""))
        .concat();
    lab.write(
        "runs.csv",
        format!("{HEADER}{rows}{}", row(90, "", "limit")),
    );
    lab.json("plot . --figure queries");
    let slope = &lab.table("figures/slopes.csv")[0];
    assert!((value(slope, "slope") - 2.0).abs() < 1e-9 && value(slope, "slope_margin") < 1e-6);
    assert_eq!((&*slope["instances"], &*slope["algo"]), ("3", "'=x"));
    let svg = lab.read("figures/queries.svg");
    assert!(svg.contains("slope 2.00 ± 0.00") && svg.contains("failed: 1."));
    assert!(svg.contains("&lt;b&gt;&amp;\u{fffd}") && !svg.contains("<b>"));
    lab.refuses("plot . --figure sandwich", &["sandwich", "nothing"]);
}

#[test]
fn the_oracle_draws_one_instance() {
    let lab = Lab::new();
    lab.json("oracle family:cycle,n=100 --plot c.svg");
    assert!(lab.read("c.svg").contains("T* = 8.19"));
    lab.json("oracle family:self-loop,n=1 --plot s.png");
    lab.refuses(
        "oracle family:cycle --plot c.pdf",
        &["c.pdf", ".svg or .png"],
    );
}
