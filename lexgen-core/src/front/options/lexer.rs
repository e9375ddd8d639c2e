//! The options of a whole lexer.

use super::keyword::keywords;
use super::values::Values;
use crate::diagnostic::Diagnostic;
use crate::front::Reading;
use crate::grammar::{Backend, LineEnds, Name, Recovery};

keywords! {
    /// A line of a spec, or an option in the derive's attribute on the enum.
    pub(in crate::front) enum LexerOption {
        Extras = "extras",
        Error = "error",
        Crate = "crate",
        Backend = "backend",
        MaxStates = "max_states",
        MaxDepth = "max_depth",
        AtEnd = "at_end",
        Allow = "allow",
        Kind = "kind",
        Recover = "recover",
        LineEnds = "line_ends",
        Set = "set",
        Indentation = "indentation",
    }
}

impl LexerOption {
    /// Whether a grammar may give it more than once.
    pub fn is_repeatable(self) -> bool {
        matches!(self, Self::Allow | Self::Set)
    }

    /// Reads the value that follows `option`, the word for `self`.
    pub fn read(
        self,
        option: &Name,
        values: &mut impl Values,
        reading: &mut Reading,
    ) -> Result<(), Diagnostic> {
        let options = &mut reading.grammar.options;
        match self {
            Self::Extras => options.extras = Some(values.rust_type(option)?),
            Self::Error => options.error = Some(values.rust_type(option)?),
            Self::Crate => options.runtime = Some(values.rust_path(option)?),
            Self::Backend => {
                let Name { text, site } = values.word(option, "a back end")?;
                options.backend = Backend::named(&text, site)?;
            }
            Self::MaxStates => options.max_states = values.number(option)?,
            Self::MaxDepth => options.set_max_depth(values.number(option)?, option.site.clone())?,
            Self::AtEnd => options.at_end = Some(values.callback(option)?),
            Self::Allow => options.allowed.extend(values.lints(option)?),
            Self::Kind => options.kind = Some(values.kind(option)?),
            Self::Recover => {
                options.recovery = Recovery::named(values.word(option, "`line` or `char`")?)?;
            }
            Self::LineEnds => {
                options.line_ends = LineEnds::named(values.word(option, "`any` or `unicode`")?)?;
            }
            Self::Set => reading.unresolved.sets.push(values.named_list(option)?),
            Self::Indentation => {
                let names = values.arguments(option, "a token's name")?;
                reading.unresolved.indentation = Some((option.site.clone(), names));
            }
        }
        Ok(())
    }
}
