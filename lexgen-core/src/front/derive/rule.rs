//! Reads the arguments of `#[token]`, `#[regex]`, `skip(...)` and `invalid(...)`.

use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Ident, Token};

use super::dialect::Dialect;
use super::list;
use super::values::{Arguments, callback, pattern};
use crate::diagnostic::{Diagnostic, Site};
use crate::front::options::{Keyword, RuleDraft, RuleOption, Values, keywords};
use crate::front::{Reading, Subject};
use crate::grammar::{Case, Join, ModeChange, Name, Pattern, Rule};

pub(super) const INVALID_HELP: &str = "write `invalid(\"regex\", \"message\")`";

keywords! {
    /// The options of a rule that a spec spells in another way, or does not have.
    enum DeriveOption {
        Callback = "callback",
        Ignore = "ignore",
        Mode = "mode",
        AllowGreedy = "allow_greedy",
    }
}

/// The options that need no `=` to be told from a callback, which may follow the pattern. This list
/// never grows, since a user's function may have any other name.
const RESERVED: &str = "priority callback ignore mode push pop switch allow allow_greedy";

pub(super) fn read<D: Dialect>(
    input: ParseStream<'_>,
    subject: Subject,
    is_regex: bool,
    reading: &mut Reading,
) {
    // Options are read even after a bad pattern, for their errors and their modes.
    let placeholder = syn::Lit::Str(syn::LitStr::new("?", input.span()));
    let Ok(placeholder) = Pattern::of_literal(&placeholder, false, input.span().into()) else {
        return;
    };
    let rule = Rule { modes: Vec::new(), ..Rule::new(subject.variant(), placeholder) };
    let mut draft = RuleDraft::new(rule);
    let (mut position, mut seen, mut is_positional) = (0, Vec::new(), false);
    list::each(input, reading, |input, reading| {
        position += 1;
        let (rule, site) = (&mut draft.rule, input.span().into());
        if position == 1 {
            (rule.pattern, rule.is_otherwise) = pattern_or_otherwise::<D>(input, is_regex)?;
        } else if position == 2 && subject == Subject::Invalid {
            let message: syn::LitStr = input.parse().map_err(|_| no_message(site))?;
            rule.set_invalid(message.value(), message.span().into())?;
        } else if position == 2 && !starts_option::<D>(input) {
            seen.push(Name { text: "callback".into(), site });
            is_positional = true;
            rule.callback = Some(callback(input)?);
        } else if !input.peek(Ident::peek_any) || input.peek2(Token![::]) {
            let error = Diagnostic::error("a callback must come straight after the pattern", site);
            return Err(error.help("move it there, or write `callback = ...`"));
        } else {
            option::<D>(&mut Arguments { input, is_regex }, &mut seen, &mut draft, reading)?;
        }
        Ok(())
    });
    if subject == Subject::Invalid && position < 2 {
        reading.errors.push(no_message(draft.rule.pattern.site.clone()));
    }
    if is_positional && D::IS_NATIVE {
        take_callback_as_option(&mut draft, reading);
    }
    reading.errors.extend(draft.check().err());
    let modes = &mut draft.rule.modes;
    modes.sort_unstable();
    modes.dedup();
    if modes.is_empty() {
        modes.push(0);
    }
    draft.finish(reading);
}

/// Reads a rule's pattern, and says whether it is `otherwise`.
pub(super) fn pattern_or_otherwise<D: Dialect>(
    input: ParseStream<'_>,
    is_regex: bool,
) -> Result<(Pattern, bool), Diagnostic> {
    if D::IS_NATIVE && input.fork().parse::<Ident>().is_ok_and(|word| word == "otherwise") {
        return Ok((Pattern::otherwise(input.parse::<Ident>()?.span().into()), true));
    }
    Ok((pattern(input, is_regex)?, false))
}

fn no_message(site: Site) -> Diagnostic {
    Diagnostic::error("an `invalid` rule needs a message after its pattern", site)
        .help(INVALID_HELP)
}

fn starts_option<D: Dialect>(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    let Ok(name) = Ident::parse_any(&ahead) else { return false };
    // Alone, any name but `pop` is the user's function. So is a call such as `until('x')`.
    let has_value = !ahead.is_empty() && !ahead.peek(Token![,]) && !ahead.peek(Token![::]);
    let is_reserved = RESERVED.split(' ').any(|word| name == word && D::has_option(word));
    ahead.peek(Token![=]) || (is_reserved && (has_value || name == "pop"))
}

/// A few words are options in the place of the callback too, where that can be told.
fn take_callback_as_option(draft: &mut RuleDraft, reading: &mut Reading) {
    let rule = &mut draft.rule;
    let Some(word) = rule.callback.clone().and_then(|code| syn::parse2::<Ident>(code).ok()) else {
        return;
    };
    if word == "nested" && rule.closer.is_some() && draft.nested.is_none() {
        (draft.nested, rule.callback) = (Some((word.span().into(), None)), None);
    } else if word == "join" && rule.join.is_none() {
        (rule.join, rule.callback) = (Some(Join::UnlessFunction), None);
    } else if word == "push_deferred" && rule.change.is_none() {
        reading.unresolved.may_push_deferred.push(reading.grammar.rules.len());
    }
}

/// Takes each callback called `push_deferred` as that option, if any rule defers a mode.
pub(super) fn settle_push_deferred(reading: &mut Reading) {
    let rules = &mut reading.grammar.rules;
    if rules.iter().any(|rule| rule.defer.is_some()) {
        for &index in &reading.unresolved.may_push_deferred {
            (rules[index].change, rules[index].callback) = (Some(ModeChange::PushDeferred), None);
        }
    }
}

fn option<D: Dialect>(
    arguments: &mut Arguments<'_>,
    seen: &mut Vec<Name>,
    draft: &mut RuleDraft,
    reading: &mut Reading,
) -> Result<(), Diagnostic> {
    let name = list::option_name(arguments.input)?;
    let is_known = D::has_option(&name.text);
    if let Some(option) = RuleOption::named(&name.text).filter(|_| is_known) {
        if !option.is_repeatable() {
            list::once(&name, seen)?;
        }
        return option.read(&name, arguments, draft);
    }
    let option = DeriveOption::named(&name.text).filter(|_| is_known).ok_or_else(|| {
        let known = RuleOption::words().chain(DeriveOption::words());
        list::unknown_option::<D>(&name, known.filter(|word| D::has_option(word)))
    })?;
    if option != DeriveOption::Mode {
        list::once(&name, seen)?;
    }
    let rule = &mut draft.rule;
    match option {
        DeriveOption::Callback => rule.callback = Some(arguments.callback(&name)?),
        DeriveOption::Ignore => {
            for Name { text, site } in arguments.arguments(&name, "a flag")? {
                rule.pattern.case = match text.as_str() {
                    "case" => Case::Unicode,
                    "ascii_case" => Case::Ascii,
                    _ => {
                        return Err(Diagnostic::unknown(
                            "flag",
                            &text,
                            site,
                            ["case", "ascii_case"],
                        ));
                    }
                };
            }
        }
        DeriveOption::Mode => {
            for mode in arguments.list(&name)? {
                rule.modes.push(reading.grammar.declare_mode(mode));
            }
        }
        // Nothing here is refused for being greedy, so there is nothing to allow.
        DeriveOption::AllowGreedy => _ = arguments.value::<syn::LitBool>(&name)?,
    }
    Ok(())
}
