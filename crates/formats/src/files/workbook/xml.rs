//! The little that is needed of XML.

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::book::unreadable;
use crate::base::Result;
use crate::files::archive::Member;

/// The text of a workbook's part; empty if there is none.
pub fn part<'a>(parts: &'a [Member], name: &str) -> Result<&'a str> {
    let part = parts.iter().find(|part| part.name.replace('\\', "/").eq_ignore_ascii_case(name));
    str::from_utf8(part.map_or(&[], |part| &part.bytes)).map_err(unreadable)
}

/// Calls `visit` with the name, without its prefix, of each element that starts.
pub fn elements(xml: &str, mut visit: impl FnMut(&str, &BytesStart) -> Result<()>) -> Result<()> {
    let mut reader = Reader::from_str(xml);
    reader.config_mut().check_end_names = false;
    loop {
        match reader.read_event().map_err(unreadable)? {
            Event::Start(tag) | Event::Empty(tag) => visit(tag.local_name().as_ref(), &tag)?,
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// The attribute of this name, whatever its prefix.
pub fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let mut all = tag.attributes();
    let found = all
        .with_checks(false)
        .map_while(|one| one.ok())
        .find(|one| one.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(XmlVersion::Explicit1_0).ok()?.into_owned())
}

pub fn number(tag: &BytesStart, name: &str) -> Option<u32> {
    attribute(tag, name)?.parse().ok()
}
