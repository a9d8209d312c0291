//! Results in little room: the words of the runs, column by column, compressed.

use miniz_oxide::inflate::decompress_to_vec_zlib_with_limit as inflate;

use super::plan::check_version;
use super::{Record, Study};
use crate::base::{Error, Result};

const FIRST_LINE: &str = "packscope-packed-results: 1";
const KIND: &[u8] = b"packscope-packed-results";
/// A job's distance from the one before it, and the words of its record.
const COLUMNS: usize = 10;
const MOST_BYTES: usize = 1 << 30;

impl Study {
    /// Whether these are the bytes of results, packed or not.
    pub fn is_results(bytes: &[u8]) -> bool {
        bytes.starts_with(KIND) || bytes.starts_with(b"packscope-results")
    }

    /// Keeps everything, but only three digits of each time.
    pub fn pack(&self) -> Vec<u8> {
        let (mut columns, mut next) = (vec![String::new(); COLUMNS], 0);
        for (&number, record) in &self.records {
            let seconds = format!("{:.2e}", record.seconds).parse().unwrap_or(record.seconds);
            let line =
                format!("{} {}", number - next, Record { seconds, ..record.clone() }.write());
            let mut words = line.split(' ');
            for column in &mut columns {
                column.extend([words.next().unwrap_or_default(), " "]);
            }
            next = number + 1;
        }
        let text = format!("{}\n{}", columns.join("\n"), self.header());
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(text.as_bytes(), 9);
        [FIRST_LINE.as_bytes(), b"\n", &packed].concat()
    }

    /// Reads a results file, packed or not.
    pub fn open(bytes: &[u8]) -> Result<Self> {
        if !bytes.starts_with(KIND) {
            return Self::read(&String::from_utf8_lossy(bytes));
        }
        let mut parts = bytes.splitn(2, |&byte| byte == b'\n');
        check_version(&String::from_utf8_lossy(parts.next().unwrap_or_default()), FIRST_LINE)?;
        let damaged = || Error::new("the packed results are damaged or cut short");
        let text = inflate(parts.next().unwrap_or_default(), MOST_BYTES).map_err(|_| damaged())?;
        let text = String::from_utf8(text).map_err(|_| damaged())?;
        let mut lines = text.splitn(COLUMNS + 1, '\n');
        let mut columns =
            Vec::from_iter(lines.by_ref().take(COLUMNS).map(|line| line.split_terminator(' ')));
        let mut study = Self::read(lines.next().ok_or_else(damaged)?)?;
        let (mut records, mut next) = (Vec::new(), 0_usize);
        while let Some(distance) = columns[0].next() {
            let number = distance.parse().ok().and_then(|distance| next.checked_add(distance));
            let number = number.filter(|&number| number < study.job_count()).ok_or_else(damaged)?;
            let words = columns[1..].iter_mut().filter_map(Iterator::next);
            records.push((number, Record::of_words(words).ok_or_else(damaged)?));
            next = number + 1;
        }
        study.records = records.into_iter().collect();
        Ok(study)
    }
}
