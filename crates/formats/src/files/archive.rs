//! gzip, tar and zip, each held to the limit on a file's size once decompressed.

use std::borrow::Cow;
use std::io::{Cursor, Read};

use flate2::bufread::GzDecoder;
use zip::result::ZipError;

use crate::base::{Error, Result, limits};

pub enum Content<'a> {
    Text(Cow<'a, [u8]>),
    Workbook(Workbook<'a>),
    Members(Vec<Member>),
}

pub enum Workbook<'a> {
    /// The file, and its parts.
    Xlsx(Cow<'a, [u8]>, Vec<Member>),
    Ods(Vec<Member>),
    Xls(Cow<'a, [u8]>),
}

pub struct Member {
    pub name: String,
    pub bytes: Vec<u8>,
}

const UNREAD: &[(&[u8], &str)] = &[
    (b"%PDF", "a PDF file; copy its table and paste it instead"),
    (b"Rar!", "a RAR archive; unpack it first"),
    (b"7z\xBC\xAF", "a 7-Zip archive; unpack it first"),
    (b"\xFD7zXZ", "compressed with xz; decompress it first"),
    (b"\x1F\x9D", "compressed with compress (.Z); decompress it first"),
];
const GZIP: &[u8] = b"\x1F\x8B";
const TAR_BLOCK: usize = 512;

pub fn open(bytes: &[u8]) -> Result<Content<'_>> {
    limits::check_file(bytes.len() as u64)?;
    let bytes = if bytes.starts_with(GZIP) { Cow::Owned(gunzip(bytes)?) } else { bytes.into() };
    if let Some((_, kind)) = UNREAD.iter().find(|(mark, _)| bytes.starts_with(mark)) {
        return Err(Error::new(format!("this is {kind}")));
    }
    let mut members = if bytes.starts_with(b"\xD0\xCF\x11\xE0") {
        return Ok(Content::Workbook(Workbook::Xls(bytes)));
    } else if bytes.starts_with(b"PK\x03\x04") {
        zip_members(&bytes)?
    } else if is_tar(&bytes) {
        tar_members(&bytes).ok_or_else(damaged)?
    } else {
        return Ok(Content::Text(bytes));
    };
    let has = |name: &str| members.iter().any(|member| member.name == name);
    if has("[Content_Types].xml") {
        return Ok(Content::Workbook(Workbook::Xlsx(bytes, members)));
    }
    if has("content.xml") {
        return Ok(Content::Workbook(Workbook::Ods(members)));
    }
    members.retain(|member| !member.bytes.is_empty() && !member.name.starts_with("__MACOSX/"));
    Ok(Content::Members(members))
}

fn damaged() -> Error {
    Error::new("the archive or compressed file is damaged, encrypted or cut short")
}

fn too_large() -> Error {
    Error::new("the file is past the limit of 100 MB once decompressed")
}

/// Adds all of `source` to `bytes`, which may grow to `most`.
fn inflate(source: impl Read, bytes: &mut Vec<u8>, most: usize) -> Result<()> {
    source.take((most - bytes.len()) as u64 + 1).read_to_end(bytes).map_err(|_| damaged())?;
    if bytes.len() > most { Err(too_large()) } else { Ok(()) }
}

/// A file may be several streams in a row, and tar pads the last with zeros.
fn gunzip(mut rest: &[u8]) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    while rest.starts_with(GZIP) {
        inflate(GzDecoder::new(&mut rest), &mut bytes, limits::FILE_BYTES)?;
    }
    if rest.iter().all(|&byte| byte == 0) { Ok(bytes) } else { Err(damaged()) }
}

/// Old archives have no magic word, so the first header's checksum tells.
fn is_tar(bytes: &[u8]) -> bool {
    let Some(block) = bytes.get(..TAR_BLOCK).filter(|block| block.contains(&0)) else {
        return false;
    };
    let mut header = tar::Header::from_byte_slice(block).clone();
    let stated = header.cksum().ok();
    header.set_cksum();
    stated == header.cksum().ok()
}

/// `None` unless the archive is whole, up to the empty block that ends it.
fn tar_members(bytes: &[u8]) -> Option<Vec<Member>> {
    let (mut members, mut end) = (Vec::new(), 0);
    for entry in tar::Archive::new(bytes).entries().ok()? {
        let entry = entry.ok()?;
        let kind = entry.header().entry_type();
        let start = usize::try_from(entry.raw_file_position()).ok()?;
        let content = bytes.get(start..)?.get(..usize::try_from(entry.size()).ok()?)?;
        end = (start + content.len()).next_multiple_of(TAR_BLOCK);
        if kind.is_file() || kind.is_contiguous() {
            let name = String::from_utf8_lossy(&entry.path_bytes()).into_owned();
            members.push(Member { name, bytes: content.into() });
        }
    }
    bytes.get(end..end + TAR_BLOCK).map(|_| members)
}

/// Decompresses every entry, and trusts the sizes that the archive declares only to refuse it.
fn zip_members(bytes: &[u8]) -> Result<Vec<Member>> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(|_| damaged())?;
    if archive.has_duplicate_names() {
        return Err(Error::new("the zip archive holds two files of one name; unpack it first"));
    }
    if archive.decompressed_size().is_some_and(|size| size > limits::FILE_BYTES as u128) {
        return Err(too_large());
    }
    let (count, mut room) = (archive.len(), limits::FILE_BYTES);
    let member = |index| {
        let mut entry = archive.by_index(index).map_err(|error| match error {
            ZipError::CompressionMethodNotSupported(_) => {
                Error::new("the zip archive uses a method other than Deflate")
            }
            _ => damaged(),
        })?;
        let mut bytes = Vec::new();
        inflate(&mut entry, &mut bytes, room)?;
        // Entries can share their packed bytes, so those count too.
        let packed = usize::try_from(entry.compressed_size()).unwrap_or(usize::MAX);
        room = room.checked_sub(bytes.len().max(packed)).ok_or_else(too_large)?;
        Ok(Member { name: String::from_utf8_lossy(entry.name_raw()).into(), bytes })
    };
    (0..count).map(member).collect()
}
