//! What a diagnosis needs to know of a token, where the cursor no longer shows it.

/// The scan of the latest token that could not be diagnosed from the cursor alone.
#[derive(Clone, Copy)]
pub(super) struct Scanned {
    pub start: usize,
    pub end: usize,
    pub mode: u8,
    /// `None` if it takes another scan to know.
    pub has_failed: Option<bool>,
}

impl Scanned {
    /// The same after the loss of the first `count` bytes of the input, unless it went with them.
    #[cfg(feature = "alloc")]
    pub fn shifted(self, count: usize) -> Option<Self> {
        Some(Self { start: self.start.checked_sub(count)?, end: self.end - count, ..self })
    }
}
