//! The kinds of file, and how each is made from a scene's SVG.

use super::scene::Scene;
use super::text::{Glyphs, font_data};
use anyhow::{Context, Result, anyhow, ensure};
use clap::ValueEnum;
use resvg::tiny_skia::{Pixmap, Transform};
use resvg::usvg;
use std::io::Write;
use std::path::{Path, PathBuf};

const PIXELS_PER_INCH: f32 = 96.0;
/// A PNG has this many dots to each of the scene's pixels, in each direction.
const PNG_ZOOM: f32 = 2.0;
/// A PNG is painted in bands of at most so many dots, which take 64 MiB. A usual figure is one band,
/// and the drawing of a large blueprint has hundreds of millions of dots.
const DOTS_PER_BAND: u32 = 1 << 24;
/// A larger PNG takes minutes to paint, and a viewer would need over 2 GiB to show it.
const MAX_DOTS: u64 = 1 << 29;
const INCHES_PER_METRE: f32 = 39.37;
/// pdflatex writes this version, and warns of an included file that declares a later one.
const PDF_HEADER: &[u8] = b"%PDF-1.5";

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
pub(crate) enum Format {
    Svg,
    Png,
    Pdf,
}

impl Format {
    /// What is written unless the user chooses.
    pub(crate) const USUAL: [Self; 2] = [Self::Svg, Self::Png];

    pub(crate) fn ending(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Pdf => "pdf",
        }
    }

    /// The format that the ending of `path` names.
    pub(crate) fn of(path: &Path) -> Result<Self> {
        if path == Path::new(crate::outputs::STDOUT) {
            return Ok(Self::Svg);
        }
        let mut formats = Self::value_variants().iter().copied();
        let found = formats.find(|format| path.extension() == Some(format.ending().as_ref()));
        found.with_context(|| {
            format!(
                "{}: the name of a figure must end in .pdf, .svg or .png",
                path.display()
            )
        })
    }

    pub(super) fn glyphs(self) -> Glyphs {
        match self {
            Self::Svg => Glyphs::Viewers,
            Self::Png | Self::Pdf => Glyphs::Embedded,
        }
    }
}

/// The shapes of an SVG, with its text set in the embedded font.
fn parsed(svg: &str) -> Result<usvg::Tree> {
    let mut options = usvg::Options::default();
    options.fontdb_mut().load_font_data(font_data().to_vec());
    Ok(usvg::Tree::from_str(svg, &options)?)
}

fn pdf(tree: &usvg::Tree) -> Result<Vec<u8>> {
    let page = svg2pdf::PageOptions {
        dpi: PIXELS_PER_INCH,
    };
    let mut pdf = svg2pdf::to_pdf(tree, svg2pdf::ConversionOptions::default(), page)
        .map_err(|cause| anyhow!("the figure cannot be written as PDF: {cause}"))?;
    // svg2pdf always declares 1.7. Opaque paths and one TrueType font need no more than 1.5.
    pdf[..PDF_HEADER.len()].copy_from_slice(PDF_HEADER);
    blank_page_group(&mut pdf);
    Ok(pdf)
}

/// svg2pdf makes the page a transparency group, and pdflatex warns of two of those on one page.
/// Nothing here is transparent. Spaces take the entry's place, so that no offset in the file changes.
fn blank_page_group(pdf: &mut [u8]) {
    const OPENING: &[u8] = b"/Group <<";
    let Some(start) = pdf
        .windows(OPENING.len())
        .rposition(|bytes| bytes == OPENING)
    else {
        return;
    };
    if let Some(length) = pdf[start..].windows(2).position(|bytes| bytes == b">>") {
        pdf[start..start + length + 2].fill(b' ');
    }
}

fn png(tree: &usvg::Tree, dots_per_band: u32) -> Result<Vec<u8>> {
    let width = (tree.size().width() * PNG_ZOOM) as u32;
    let height = (tree.size().height() * PNG_ZOOM) as u32;
    ensure!(
        u64::from(width) * u64::from(height) <= MAX_DOTS && width <= dots_per_band,
        "the figure has {width} by {height} dots, too many for a PNG; write it as .svg or .pdf"
    );
    let band_height = dots_per_band / width.max(1);

    let mut png = Vec::new();
    let mut encoder = png::Encoder::new(&mut png, width, height);
    encoder.set_color(png::ColorType::Rgb);
    // With its density stated, LaTeX gives it the size of the PDF.
    let density = (PNG_ZOOM * PIXELS_PER_INCH * INCHES_PER_METRE) as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions {
        xppu: density,
        yppu: density,
        unit: png::Unit::Meter,
    }));
    let mut writer = encoder.write_header()?;
    let mut rows = writer.stream_writer()?;
    for top in (0..height).step_by(band_height as usize) {
        pprlab_oracle::Stop::check()?;
        let band = Pixmap::new(width, band_height.min(height - top));
        let mut band = band.context("the figure is empty")?;
        let view = Transform::from_scale(PNG_ZOOM, PNG_ZOOM).post_translate(0.0, -(top as f32));
        resvg::render(tree, view, &mut band.as_mut());
        for row in band.pixels().chunks(width as usize) {
            // The ground is opaque, so the fourth channel says nothing.
            let colours = row.iter().map(|dot| [dot.red(), dot.green(), dot.blue()]);
            rows.write_all(Vec::from_iter(colours).as_flattened())?;
        }
    }
    rows.finish()?;
    writer.finish()?;
    Ok(png)
}

impl Scene {
    pub(super) fn write(&self, path: &Path, format: Format) -> Result<()> {
        let svg = self.svg()?;
        let bytes = match format {
            Format::Svg => svg.into_bytes(),
            Format::Png => {
                png(&parsed(&svg)?, DOTS_PER_BAND).with_context(|| path.display().to_string())?
            }
            Format::Pdf => pdf(&parsed(&svg)?)?,
        };
        Ok(pprlab_oracle::write_atomically(path, |out| {
            out.write_all(&bytes)
        })?)
    }

    /// Writes NAME.svg and so on.
    pub(crate) fn save_as(
        &self,
        folder: &Path,
        name: &str,
        formats: &[Format],
    ) -> Result<Vec<PathBuf>> {
        let mut paths = Vec::new();
        for &format in formats {
            let path = folder.join(format!("{name}.{}", format.ending()));
            self.write(&path, format)?;
            paths.push(path);
        }
        Ok(paths)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn dots(png: Vec<u8>) -> Vec<u8> {
        let mut reader = png::Decoder::new(std::io::Cursor::new(png))
            .read_info()
            .unwrap();
        let mut dots = vec![0; reader.output_buffer_size().unwrap()];
        reader.next_frame(&mut dots).unwrap();
        dots
    }

    #[test]
    fn the_bands_of_a_png_join_up() {
        let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="5" height="10">
            <rect width="5" height="10" fill="white"/>
            <rect x="1" y="2" width="3" height="6" fill="red"/>
        </svg>"#;
        let tree = parsed(svg).unwrap();
        let colour = |x, y| match (x, y) {
            (2..8, 4..16) => [255, 0, 0],
            _ => [255, 255, 255],
        };
        let rows = (0..20).flat_map(|y| (0..10).flat_map(move |x| colour(x, y)));
        let expected = Vec::from_iter(rows);
        for dots_per_band in [10, 75, DOTS_PER_BAND] {
            assert_eq!(dots(png(&tree, dots_per_band).unwrap()), expected);
        }
    }

    #[test]
    fn a_png_that_is_too_large_to_view_is_refused() {
        let svg = r#"<svg xmlns="http://www.w3.org/2000/svg" width="7000" height="70000"/>"#;
        let error = png(&parsed(svg).unwrap(), DOTS_PER_BAND)
            .unwrap_err()
            .to_string();
        assert!(error.contains("14000 by 140000 dots"), "{error}");
    }
}
