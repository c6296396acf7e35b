//! A scene as PDF, with its font embedded.

use super::scene::Scene;
use anyhow::{Result, anyhow};
use svg2pdf::{ConversionOptions, PageOptions, usvg};

impl Scene {
    pub(super) fn pdf(&self) -> Result<Vec<u8>> {
        let mut options = usvg::Options::default();
        options
            .fontdb_mut()
            .load_font_data(dejavu::sans::regular().to_vec());
        let tree = usvg::Tree::from_str(&self.svg()?, &options)?;
        // An inch has 96 of the scene's pixels.
        let pdf = svg2pdf::to_pdf(
            &tree,
            ConversionOptions::default(),
            PageOptions { dpi: 96.0 },
        );
        pdf.map_err(|cause| anyhow!("the figure cannot be written as PDF: {cause}"))
    }
}
