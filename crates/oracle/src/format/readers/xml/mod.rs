//! The XML formats, and the walk through the elements that they share.
//!
//! No entity is expanded beyond XML's own five and character codes, and nothing is fetched.

pub(super) mod gexf;
pub(super) mod graphml;

use super::declared::{MAX_DEPTH, Step};
use crate::error::Result;
use crate::format::bytes::decode::encoding_named;
use crate::format::bytes::input::Input;
use crate::format::bytes::lines::count_lines;
use crate::format::fault::{self, shown};
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use std::borrow::Cow;

/// Whether the file is XML with this root element.
fn has_root(input: &Input, root: &str) -> bool {
    let head = input.raw_head().trim_ascii_start();
    if !head.starts_with(b"<") {
        return false;
    }
    let text = String::from_utf8_lossy(&head[..head.len().min(1 << 16)]);
    let mut reader = Reader::from_str(&text);
    loop {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => return tag.local_name().as_ref() == root,
            Ok(Event::Eof) | Err(_) => return false,
            Ok(_) => {}
        }
    }
}

/// The text, in the encoding that its declaration names unless another was known before.
fn text_of(input: Input) -> Result<String> {
    let head = input.raw_head();
    let start = String::from_utf8_lossy(&head[..head.len().min(256)]).into_owned();
    let declared = match Reader::from_str(&start).read_event() {
        Ok(Event::Decl(declaration)) if !input.is_converted() => {
            let name = declaration.encoding().and_then(std::result::Result::ok);
            name.and_then(|name| encoding_named(&name).ok())
        }
        _ => None,
    };
    // A file that could be read this far as ASCII is no UTF-16, whatever it declares.
    match declared.filter(|encoding| encoding.output_encoding() != encoding_rs::UTF_8) {
        None => input.into_text(),
        Some(encoding) => match encoding.decode_without_bom_handling(&input.into_bytes()?) {
            (text, false) => Ok(text.into_owned()),
            _ => Err(fault::whole(format!("the text is not {}", encoding.name()))),
        },
    }
}

/// The start of an element.
struct Tag<'a>(&'a BytesStart<'a>);

impl Tag<'_> {
    fn get(&self, name: &str) -> Step<Option<Cow<'_, str>>> {
        let attribute = self.0.try_get_attribute(name).map_err(malformed)?;
        let value = attribute.map(|found| found.normalized_value(XmlVersion::Implicit1_0));
        value.transpose().map_err(malformed)
    }

    fn require(&self, name: &str) -> Step<String> {
        let missing = || format!("the {} has no {name}", self.0.local_name().as_ref());
        Ok(self.get(name)?.ok_or_else(missing)?.into_owned())
    }
}

fn malformed(cause: impl ToString) -> String {
    let cause: String = cause.to_string().chars().take(120).collect();
    format!("the XML is malformed: {}", cause.escape_debug())
}

/// What a format does with the elements. `path` holds the names of those that are open, with
/// the one at hand last.
trait Visitor {
    fn open(&mut self, path: &[&str], tag: &Tag, line: u64) -> Step;
    /// `text` is what followed the element's last child, or its start.
    fn close(&mut self, path: &[&str], text: &str, line: u64) -> Step;
}

fn walk(input: Input, known: &[&'static str], visitor: &mut impl Visitor) -> Result<()> {
    let document = text_of(input)?;
    let mut reader = Reader::from_str(&document);
    reader.config_mut().expand_empty_elements = true;
    let (mut path, mut text) = (Vec::new(), String::new());
    let (mut line, mut counted) = (1, 0);
    loop {
        let position = (reader.buffer_position() as usize).clamp(counted, document.len());
        line += count_lines(&document.as_bytes()[counted..position]);
        counted = position;
        let event = reader.read_event();
        let mut step = |event| match event {
            Event::Start(_) if path.len() == MAX_DEPTH => {
                Err(format!("elements lie more than {MAX_DEPTH} deep"))
            }
            Event::Start(tag) => {
                let name = known
                    .iter()
                    .find(|&&name| name == tag.local_name().as_ref());
                path.push(name.copied().unwrap_or_default());
                text.clear();
                visitor.open(&path, &Tag(&tag), line)
            }
            Event::End(_) => {
                let closed = visitor.close(&path, &text, line);
                path.pop();
                closed
            }
            Event::Eof if !path.is_empty() => {
                Err("an element is open; is the file cut off?".into())
            }
            other => add_text(&other, &mut text),
        };
        let ended = matches!(event, Ok(Event::Eof));
        let done = event.map_err(malformed).and_then(&mut step);
        done.map_err(|cause| fault::at(line, cause))?;
        if ended {
            return Ok(());
        }
    }
}

fn add_text(event: &Event, text: &mut String) -> Step {
    match event {
        Event::Text(part) => text.push_str(&part.xml10_content()),
        Event::CData(part) => text.push_str(&part.xml10_content()),
        Event::GeneralRef(entity) => {
            let name = entity.xml10_content();
            match (
                entity.resolve_char_ref().map_err(malformed)?,
                resolve_xml_entity(&name),
            ) {
                (Some(character), _) => text.push(character),
                (None, Some(known)) => text.push_str(known),
                // Kept as it is: it is a fault only in a weight.
                (None, None) => text.push_str(&shown(name.as_bytes())),
            }
        }
        _ => {}
    }
    Ok(())
}
