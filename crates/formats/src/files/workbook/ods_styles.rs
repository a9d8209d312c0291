//! The styles of an OpenDocument spreadsheet.

use std::collections::BTreeMap;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::book::unreadable;
use super::style::{Kind, NumberFormat, Style, unit_named};
use super::xml::{attribute, number};
use crate::base::Result;

const DEEPEST: usize = 10;

/// What one style says itself. The rest it takes from its parent.
#[derive(Default)]
struct Own {
    parent: Option<String>,
    is_struck: Option<bool>,
    format: Option<String>,
}

#[derive(Default)]
pub struct Styles {
    styles: BTreeMap<String, Own>,
    formats: BTreeMap<String, NumberFormat>,
}

impl Styles {
    /// Takes those that stand before the document's body.
    pub fn add(&mut self, xml: &str) -> Result<()> {
        let (mut reader, mut name) = (Reader::from_str(xml), String::new());
        loop {
            match reader.read_event().map_err(unreadable)? {
                Event::Eof => return Ok(()),
                Event::Start(tag) if tag.local_name().as_ref() == "body" => return Ok(()),
                Event::Start(tag) | Event::Empty(tag) => self.take(&tag, &mut name),
                Event::Text(text) => {
                    let unit = unit_named(&text.xml10_content());
                    if let Some(format) = self.formats.get_mut(&name).filter(|_| unit.is_some()) {
                        format.unit = unit;
                    }
                }
                Event::End(tag) if tag.local_name().as_ref().ends_with("style") => name.clear(),
                _ => {}
            }
        }
    }

    /// `name` is that of the style or format which is being read.
    fn take(&mut self, tag: &BytesStart, name: &mut String) {
        match (tag.local_name().as_ref(), self.formats.get_mut(name)) {
            ("style", _) => {
                *name = attribute(tag, "name").unwrap_or_default();
                let [parent, format] =
                    ["parent-style-name", "data-style-name"].map(|key| attribute(tag, key));
                self.styles.insert(name.clone(), Own { parent, is_struck: None, format });
            }
            ("number-style", _) => {
                *name = attribute(tag, "name").unwrap_or_default();
                self.formats.insert(name.clone(), NumberFormat::default());
            }
            ("text-properties", None) => {
                let line = attribute(tag, "text-line-through-style");
                if let Some(own) = self.styles.get_mut(name) {
                    own.is_struck = line.map(|line| line != "none");
                }
            }
            (element @ ("number" | "fraction"), Some(format)) => {
                let kind = if element == "number" { Kind::Number } else { Kind::Fraction };
                let factor = number(tag, "display-factor").unwrap_or(1).max(1);
                *format = NumberFormat { kind, unit: None, thousands: factor.ilog(1000) as u8 };
            }
            _ => {}
        }
    }

    pub fn get(&self, name: Option<&str>) -> Style {
        let parent = |own: &&Own| self.styles.get(own.parent.as_ref()?);
        let own = name.and_then(|name| self.styles.get(name));
        let line = || std::iter::successors(own, parent).take(DEEPEST);
        let format = line().find_map(|own| self.formats.get(own.format.as_ref()?));
        Style {
            is_struck: line().find_map(|own| own.is_struck).unwrap_or(false),
            format: format.copied().unwrap_or_default(),
        }
    }
}
