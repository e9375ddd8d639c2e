//! What went wrong, and where.

pub struct Problem {
    pub message: String,
    pub span: lexgen::Span,
}

impl Problem {
    pub fn new(message: impl ToString, span: lexgen::Span) -> Self {
        Self { message: message.to_string(), span }
    }
}
