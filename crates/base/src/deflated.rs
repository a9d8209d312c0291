//! Compressed values in links.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;

use super::{Error, Result, limits};

pub const CUT_SHORT: &str = "the link may have been cut short";

/// Compresses a value into letters that a link can hold.
pub fn pack(bytes: &[u8]) -> String {
    URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(bytes, 6))
}

/// The reverse of [`pack`], for the value of `key`.
pub fn unpack(key: &str, packed: &str) -> Result<Vec<u8>> {
    use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
    let damaged = || Error::about(key, format!("the compressed data is damaged; {CUT_SHORT}"));
    let bytes = URL_SAFE_NO_PAD.decode(packed).map_err(|_| damaged())?;
    decompress_to_vec_zlib_with_limit(&bytes, limits::FILE_BYTES).map_err(|error| {
        if error.status == TINFLStatus::HasMoreOutput {
            Error::about(key, "the data is past the limit of 100 MB once decompressed")
        } else {
            damaged()
        }
    })
}
