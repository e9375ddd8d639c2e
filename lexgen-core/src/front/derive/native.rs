//! The dialect of `#[derive(Lex)]`.

use syn::Ident;
use syn::parse::ParseStream;

use super::dialect::Dialect;
use super::{list, rule};
use crate::diagnostic::Diagnostic;
use crate::front::options::keywords;
use crate::front::{Reading, Subject};
use crate::grammar::Name;

pub(super) struct Native;

keywords! {
    pub(in crate::front) enum NativeOption {
        Mode = "mode",
        Invalid = "invalid",
    }
}

impl Dialect for Native {
    const ATTRIBUTE: &'static str = "lexgen";
    const IS_NATIVE: bool = true;

    type OwnOption = NativeOption;

    fn has_option(_: &str) -> bool {
        true
    }

    fn is_repeatable(option: NativeOption) -> bool {
        matches!(option, NativeOption::Mode | NativeOption::Invalid)
    }

    fn own_option(
        &mut self,
        option: NativeOption,
        name: &Name,
        input: ParseStream<'_>,
        reading: &mut Reading,
    ) -> Result<(), Diagnostic> {
        let error = |message: &str| Diagnostic::error(message, name.site.clone());
        match option {
            NativeOption::Mode => {
                let (child, parent) = extension(input).ok_or_else(|| {
                    error("on the enum, `mode` says which mode extends which")
                        .note("a rule joins a mode with `mode = B` after its pattern")
                        .help("write `mode B extends A`")
                })?;
                reading.grammar.declare_mode(child.clone());
                reading.unresolved.parents.push((child, parent));
            }
            NativeOption::Invalid => {
                let arguments = list::bracketed(input)
                    .map_err(|_| error("expected `(` after `invalid`").help(rule::INVALID_HELP))?;
                if arguments.is_empty() {
                    return Err(error("`invalid` needs a pattern").help(rule::INVALID_HELP));
                }
                list::within(arguments, reading, |input, reading| {
                    rule::read::<Self>(input, Subject::Invalid, true, reading);
                });
            }
        }
        Ok(())
    }
}

/// Reads `B extends A`.
fn extension(input: ParseStream<'_>) -> Option<(Name, Name)> {
    let word = || input.parse::<Ident>().ok().map(|word| Name::from(&word));
    let (child, extends, parent) = (word()?, word()?, word()?);
    (extends.text == "extends").then_some((child, parent))
}
