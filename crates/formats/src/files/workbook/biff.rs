//! The records of MS-XLS, read so that one that is too short gives `None`.

const END: u16 = 0x000A;
const CONTINUE: u16 = 0x003C;
const BEGINNING: u16 = 0x0809;

/// What is left to read of a record.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    pub kind: u16,
    content: &'a [u8],
    /// The stream after it, where it may be continued.
    after: &'a [u8],
}

/// The records of the part that begins `stream`, without those of charts within it. The last is
/// `None` if the part does not end.
pub fn records(mut stream: &[u8]) -> impl Iterator<Item = Option<Record<'_>>> {
    let (mut depth, mut is_over) = (0usize, false);
    std::iter::from_fn(move || {
        while !is_over {
            let record = Record::first(stream).filter(|one| depth > 0 || one.kind == BEGINNING);
            let Some(record) = record else {
                is_over = true;
                return Some(None);
            };
            stream = record.after;
            depth = depth + usize::from(record.kind == BEGINNING) - usize::from(record.kind == END);
            is_over = depth == 0;
            if depth == 1 {
                return Some(Some(record));
            }
        }
        None
    })
}

impl<'a> Record<'a> {
    fn first(stream: &'a [u8]) -> Option<Self> {
        let mut head = Self { kind: 0, content: stream, after: &[] };
        let (kind, length) = (head.word()?, head.word()?);
        let (content, after) = head.content.split_at_checked(length.into())?;
        Some(Self { kind, content, after })
    }

    pub fn left(&self) -> usize {
        self.content.len()
    }

    pub fn bytes<const N: usize>(&mut self) -> Option<[u8; N]> {
        let bytes;
        (bytes, self.content) = self.content.split_first_chunk()?;
        Some(*bytes)
    }

    pub fn byte(&mut self) -> Option<u8> {
        self.bytes().map(u8::from_le_bytes)
    }

    pub fn word(&mut self) -> Option<u16> {
        self.bytes().map(u16::from_le_bytes)
    }

    pub fn long(&mut self) -> Option<u32> {
        self.bytes().map(u32::from_le_bytes)
    }

    /// A number in 30 bits (2.5.217).
    pub fn packed_number(&mut self) -> Option<f64> {
        let bits = self.long()?;
        let number = match bits & 2 {
            0 => f64::from_bits(u64::from(bits & !3) << 32),
            _ => f64::from(bits.cast_signed() >> 2),
        };
        Some(if bits & 1 == 0 { number } else { number / 100.0 })
    }

    /// Whether anything is left, here or in a continuation.
    pub fn goes_on(&mut self) -> bool {
        !self.content.is_empty() || self.next_part().is_some()
    }

    fn next_part(&mut self) -> Option<()> {
        let next = Self::first(self.after).filter(|next| next.kind == CONTINUE)?;
        (self.content, self.after) = (next.content, next.after);
        Some(())
    }

    /// A text after its length (2.5.293).
    pub fn text(&mut self) -> Option<String> {
        match self.word()? {
            0 if self.content.is_empty() => Some(String::new()),
            count => self.characters(count.into()),
        }
    }

    pub fn characters(&mut self, count: usize) -> Option<String> {
        let mut flags = self.byte()?;
        let runs = if flags & 8 == 0 { 0 } else { self.word()? };
        let phonetics = if flags & 4 == 0 { 0 } else { self.long()? };
        let mut units = Vec::new();
        while units.len() < count {
            // Characters that go on in another record say again how wide they are.
            if self.content.is_empty() {
                self.next_part()?;
                flags = self.byte()?;
            }
            units.push(if flags & 1 == 0 { self.byte()?.into() } else { self.word()? });
        }
        let mut unused = usize::try_from(phonetics).ok()?.checked_add(4 * usize::from(runs))?;
        while unused > self.content.len() {
            unused -= self.content.len();
            self.next_part()?;
        }
        self.content = &self.content[unused..];
        Some(String::from_utf16_lossy(&units))
    }
}
