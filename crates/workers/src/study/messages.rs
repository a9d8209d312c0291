//! What the Study view and its laboratory say to each other, with the browser's own files.

use crate::file::File;
use packscope::base::Result;
use packscope::study::work::{self, Upload};

pub use work::News;

pub type Order = work::Order<File>;

impl Upload for File {
    fn name(&self) -> &str {
        File::name(self)
    }

    fn path(&self) -> &str {
        self.given.get("path").unwrap_or(File::name(self))
    }

    fn bytes(&self) -> Result<Vec<u8>> {
        File::bytes(self)
    }
}
