//! A figure's parts, from the top: title, panels, legend, notes.

use super::figure::Figure;
use super::legend;
use super::save::Format;
use super::scene::{Align, Font, Scene};
use super::style::{GREY, INK};
use super::text::SMALL;
use anyhow::Result;
use std::ops::Range;
use std::path::{Path, PathBuf};

/// Where a figure will be seen. Text has one size in all, and print gets smaller panels.
#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub(crate) enum Width {
    /// 240 pt (3.33 in): one column of two
    Column,
    /// 468 pt (6.5 in): the width of the text
    Page,
    /// For a monitor
    Screen,
    #[value(skip)]
    Phone,
}

/// How figures are written.
#[derive(Clone)]
pub(crate) struct Style {
    pub(crate) formats: Vec<Format>,
    pub(crate) width: Width,
    /// Without them, the title and the notes are left to the text around the figure.
    pub(crate) captions: bool,
}

impl Width {
    /// The margin, the number of columns, and the size of a panel without its heading.
    fn grid(self, panels: usize) -> (f64, usize, [f64; 2]) {
        match (self, panels) {
            (Self::Column, _) => (2.0, 1, [316.0, 220.0]),
            (Self::Page, 1) => (2.0, 1, [620.0, 280.0]),
            (Self::Page, _) => (2.0, 2, [310.0, 215.0]),
            (Self::Phone, _) => (12.0, 1, [384.0, 300.0]),
            (Self::Screen, 1) => (12.0, 1, [620.0, 380.0]),
            (Self::Screen, 2) => (12.0, 2, [440.0, 380.0]),
            (Self::Screen, _) => (12.0, 2, [440.0, 300.0]),
        }
    }

    /// More panels than this go on in a further file. In print, they would not fit a page.
    fn panels_per_file(self) -> usize {
        match self {
            Self::Column => 2,
            Self::Page => 4,
            Self::Screen | Self::Phone => 8,
        }
    }
}

impl Figure {
    /// The whole figure.
    pub(crate) fn scene(&self, width: Width, captions: bool) -> Scene {
        self.part(0..self.panels.len(), width, captions)
    }

    fn part(&self, panels: Range<usize>, width: Width, captions: bool) -> Scene {
        let panels = &self.panels[panels];
        let (margin, columns, size) = width.grid(panels.len());
        let (mut scene, room, mut y) = (Scene::default(), columns as f64 * size[0], margin);
        if captions {
            let points = if matches!(width, Width::Column | Width::Page) {
                14.0
            } else {
                16.0
            };
            let font = Font::new(points, INK, Align::Left);
            y += scene.paragraph(&self.title, [margin, y], font, room) + 4.0;
        }
        for row in panels.chunks(columns) {
            let lefts = || {
                (0..)
                    .map(|column| margin + f64::from(column) * size[0])
                    .zip(row)
            };
            let headings = lefts().map(|(x, panel)| panel.head(&mut scene, [x, y], size[0]));
            y += headings.fold(0.0, f64::max);
            for (x, panel) in lefts() {
                let peers = if self.shared {
                    &self.panels
                } else {
                    std::slice::from_ref(panel)
                };
                panel.draw(&mut scene, [x, y], size, peers);
            }
            y += size[1];
        }
        y += legend::draw(&mut scene, panels, [margin, y], room);
        if captions {
            let font = Font::new(SMALL, GREY, Align::Left);
            y += 6.0 + scene.paragraph(&self.notes.join(" "), [margin, y + 6.0], font, room);
        }
        scene.size = [room + 2.0 * margin, y + margin];
        scene
    }

    /// The figure in as many parts as its panels need.
    pub(crate) fn scenes(&self, width: Width, captions: bool) -> impl Iterator<Item = Scene> {
        let (count, most) = (self.panels.len(), width.panels_per_file());
        let part = move |first| self.part(first..count.min(first + most), width, captions);
        (0..count).step_by(most).map(part)
    }

    /// Writes NAME.svg or the like, and NAME-2.svg and so on if the panels are many.
    pub(crate) fn save(&self, folder: &Path, name: &str, style: &Style) -> Result<Vec<PathBuf>> {
        let mut paths = Vec::new();
        for (file, scene) in (1..).zip(self.scenes(style.width, style.captions)) {
            let name = if file == 1 {
                name.to_owned()
            } else {
                format!("{name}-{file}")
            };
            paths.extend(scene.save_as(folder, &name, &style.formats)?);
        }
        Ok(paths)
    }
}
