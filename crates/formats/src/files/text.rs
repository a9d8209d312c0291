//! From bytes in any common encoding to text with plain line ends.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{options, report::Report};
use crate::base::{Error, Pairs, Result, quoted};

/// Every line keeps its number.
pub fn decode(bytes: &[u8], given: &Pairs, report: &mut Report) -> Result<String> {
    let named = options::text(given, "encoding").map(encoding).transpose()?;
    // A byte-order mark overrules both.
    let (text, encoding, is_damaged) =
        named.unwrap_or_else(|| likely_encoding(bytes)).decode(bytes);
    if is_damaged {
        report.note(format!("Some bytes are not {}, and show as �.", encoding.name()));
    } else if named.is_none() && encoding == WINDOWS_1252 {
        let notice = "The file is not UTF-8, so it was read as windows-1252. \
                      If labels look wrong, set the encoding.";
        report.note(notice.to_owned());
    }
    report.choices.set("encoding", encoding.name().to_lowercase());
    let is_binary = |c: &char| c.is_control() && !c.is_whitespace();
    if text.chars().take(1000).filter(is_binary).count() > 40 {
        return Err(Error::new("this is neither text nor a workbook, gzip, zip or tar file"));
    }
    let text = tidy(text.into_owned());
    if text.trim().is_empty() {
        return Err(Error::new("the file is empty: there are no items"));
    }
    Ok(text)
}

/// The text of a file in any common encoding.
pub fn plain_text(bytes: &[u8]) -> Result<String> {
    decode(bytes, &Pairs::default(), &mut Report::default())
}

/// The lines that are not blank, trimmed, with their numbers from 1.
pub fn lines(text: &str) -> impl Iterator<Item = (u64, &str)> + Clone {
    (1..).zip(text.split('\n').map(str::trim)).filter(|(_, line)| !line.is_empty())
}

fn encoding(name: &str) -> Result<&'static Encoding> {
    let label = match name.to_lowercase().as_str() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        _ => name,
    };
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        let examples = "utf-8, utf-16le, windows-1252, windows-1251, gbk or shift_jis";
        Error::about("encoding", format!("{} is not an encoding such as {examples}", quoted(name)))
    })
}

/// In UTF-16, digits and separators have a zero byte each, always on the same side. Other text is
/// UTF-8 unless none of its special letters is, so that one stray byte does not spoil the rest.
fn likely_encoding(bytes: &[u8]) -> &'static Encoding {
    let start = &bytes[..bytes.len().min(400)];
    let zeros = |side: usize| start.iter().skip(side).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (first, second) if first > second + start.len() / 4 => UTF_16BE,
        (first, second) if second > first + start.len() / 4 => UTF_16LE,
        _ if bytes.is_ascii() || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) => {
            UTF_8
        }
        _ => WINDOWS_1252,
    }
}

/// Drops what tools leave around data: a chat's code fence, and the end-of-file marks of DOS.
fn tidy(mut text: String) -> String {
    text.truncate(text.trim_end_matches(['\u{1a}', '\0']).len());
    if text.contains('\r') {
        text = text.replace("\r\n", "\n").replace('\r', "\n");
    }
    if !text.trim_start().starts_with("```") {
        return text;
    }
    let unfenced = text.split('\n').map(|line| if line.starts_with("```") { "" } else { line });
    unfenced.collect::<Vec<_>>().join("\n")
}
