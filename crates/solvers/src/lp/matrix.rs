//! Sparse columns, stored end to end.

#[derive(Clone, Copy)]
pub struct Entry {
    pub row: u32,
    pub value: f64,
}

#[derive(Clone)]
pub struct Matrix {
    entries: Vec<Entry>,
    starts: Vec<u32>,
}

impl Matrix {
    pub fn new() -> Self {
        Self { entries: Vec::new(), starts: vec![0] }
    }

    pub fn push(&mut self, entries: impl IntoIterator<Item = Entry>) {
        self.entries.extend(entries);
        self.starts.push(self.entries.len() as u32);
    }

    #[inline]
    pub fn column(&self, column: usize) -> &[Entry] {
        &self.entries[self.starts[column] as usize..self.starts[column + 1] as usize]
    }

    pub fn entry_count(&self) -> usize {
        self.entries.len()
    }
}

/// The product of a sparse column and a dense row.
#[inline]
pub fn dot(column: &[Entry], row: &[f64]) -> f64 {
    column.iter().fold(0.0, |sum, entry| sum + entry.value * row[entry.row as usize])
}
