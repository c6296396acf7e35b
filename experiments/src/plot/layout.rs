//! A figure's parts, from the top: title, panels, legend, notes.

use super::figure::Figure;
use super::legend;
use super::scene::{Align, Font, Scene};
use super::style::{GREY, INK};
use anyhow::Result;
use std::path::{Path, PathBuf};

const MARGIN: f64 = 12.0;
/// More panels than this go on in a further file.
const PANELS_PER_FILE: usize = 8;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Width {
    /// Two panels abreast.
    Page,
    /// One panel under the other.
    Phone,
}

impl Figure {
    /// The whole figure. Without `captions`, its title and notes are left to the text around it.
    pub(crate) fn scene(&self, width: Width, captions: bool) -> Scene {
        self.part(0..self.panels.len(), width, captions)
    }

    fn part(&self, panels: std::ops::Range<usize>, width: Width, captions: bool) -> Scene {
        let panels = &self.panels[panels];
        let (columns, size) = match (width, panels.len()) {
            (Width::Phone, _) => (1, [384.0, 340.0]),
            (Width::Page, 1) => (1, [620.0, 420.0]),
            (Width::Page, 2) => (2, [440.0, 420.0]),
            (Width::Page, _) => (2, [440.0, 340.0]),
        };
        let (mut scene, room, mut y) = (Scene::default(), columns as f64 * size[0], MARGIN);
        if captions {
            y += scene.paragraph(
                &self.title,
                [MARGIN, y],
                Font::new(16.0, INK, Align::Left),
                room,
            ) + 4.0;
        }
        for row in panels.chunks(columns) {
            for (column, panel) in row.iter().enumerate() {
                let peers = if self.shared {
                    &self.panels
                } else {
                    std::slice::from_ref(panel)
                };
                panel.draw(
                    &mut scene,
                    [MARGIN + column as f64 * size[0], y],
                    size,
                    peers,
                );
            }
            y += size[1];
        }
        y += legend::draw(&mut scene, panels, [MARGIN, y], room);
        if captions {
            let font = Font::new(11.5, GREY, Align::Left);
            y += 6.0 + scene.paragraph(&self.notes.join(" "), [MARGIN, y + 6.0], font, room);
        }
        scene.size = [room + 2.0 * MARGIN, y + MARGIN];
        scene
    }

    /// Writes NAME.svg and NAME.png, and NAME-2.svg and so on if the panels are many.
    pub(crate) fn save(&self, folder: &Path, name: &str, captions: bool) -> Result<Vec<PathBuf>> {
        let mut paths = Vec::new();
        for (file, first) in (1..).zip((0..self.panels.len()).step_by(PANELS_PER_FILE)) {
            let last = self.panels.len().min(first + PANELS_PER_FILE);
            let scene = self.part(first..last, Width::Page, captions);
            let number = if file == 1 {
                String::new()
            } else {
                format!("-{file}")
            };
            paths.extend(scene.save_both(folder, &format!("{name}{number}"))?);
        }
        Ok(paths)
    }
}
