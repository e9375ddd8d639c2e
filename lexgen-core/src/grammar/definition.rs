//! A whole grammar: its token type, its rules, its modes and its options.

use proc_macro2::Ident;
use syn::ext::IdentExt;

use super::name::Name;
use super::options::Options;
use super::pattern::Pattern;
use super::previous::PreviousToken;
use super::rule::Rule;
use super::token::{Field, TokenType};
use crate::diagnostic::{Diagnostic, Site};

/// A lexer's rules, and the Rust type that its tokens have.
#[derive(Clone)]
pub struct Grammar {
    /// The token enum.
    pub token: TokenType,
    /// In the order written, which settles the last ties.
    pub rules: Vec<Rule>,
    /// The patterns that `(?&name)` can use.
    pub named_patterns: Vec<(Name, Pattern)>,
    /// `Main`, then the others in the order that they are declared.
    pub modes: Vec<Name>,
    /// The mode that each mode `extends`. It is empty if none does.
    pub parents: Vec<Option<usize>>,
    /// Everything else.
    pub options: Options,
    /// What the front end found suspect, before the grammar's `allow` is applied.
    pub warnings: Vec<Diagnostic>,
}

impl Grammar {
    /// Modes are numbered in 8 bits.
    pub(crate) const MOST_MODES: usize = 256;

    /// A grammar with no rules, and the mode `Main`.
    pub fn new(name: Ident, site: Site) -> Self {
        let main = Name { text: "Main".into(), site: site.clone() };
        let token = TokenType {
            name,
            site,
            visibility: syn::Visibility::Public(Default::default()),
            generics: syn::Generics::default(),
            source_lifetime: None,
            variants: Vec::new(),
        };
        let (rules, named_patterns, parents, options, warnings) = Default::default();
        Self { token, rules, named_patterns, modes: vec![main], parents, options, warnings }
    }

    /// The index of the mode `name`, which is added if it is new. One mode past the limit is
    /// enough to refuse the grammar, so it stands for all later ones, and lookups stay short.
    pub(crate) fn declare_mode(&mut self, name: Name) -> usize {
        self.mode(&name.text).unwrap_or_else(|| {
            if self.modes.len() <= Self::MOST_MODES {
                self.modes.push(name);
            }
            self.modes.len() - 1
        })
    }

    /// The index of the mode `name`.
    pub fn mode(&self, name: &str) -> Option<usize> {
        self.modes.iter().position(|mode| mode.text == name)
    }

    /// Whether the lexer needs a mode stack.
    pub fn has_modes(&self) -> bool {
        self.modes.len() > 1
            || self.rules.iter().any(|rule| rule.change.is_some() || rule.defer.is_some())
    }

    /// How many modes the lexer's stack must hold.
    pub fn stack_depth(&self) -> usize {
        if self.has_modes() { self.options.max_depth } else { 0 }
    }

    /// Whether some token depends on Rust code: a callback, or a field that is parsed.
    pub fn runs_rust(&self) -> bool {
        self.options.at_end.is_some() || self.rules.iter().any(|rule| self.rule_runs_rust(rule))
    }

    /// Whether the tokens of `rule` depend on Rust code.
    pub fn rule_runs_rust(&self, rule: &Rule) -> bool {
        let field = rule.variant.map(|variant| &self.token.variants[variant].field);
        let is_parsed =
            matches!(field, Some(Field::One(ty)) if !matches!(**ty, syn::Type::Reference(_)));
        rule.callback.is_some() || is_parsed
    }

    /// The previous token after a match of `rule`, if that changes it.
    pub fn token_left_by(&self, rule: &Rule) -> Option<PreviousToken> {
        match rule.variant {
            _ if rule.invalid.is_some() => Some(PreviousToken::Error),
            Some(variant) if rule.join.is_none() && !self.token.variants[variant].is_trivia => {
                Some(PreviousToken::Variant(variant))
            }
            _ => None,
        }
    }

    /// A variant's name, without any `r#`.
    pub fn variant_name(&self, variant: usize) -> String {
        self.token.variants[variant].name.unraw().to_string()
    }

    /// What messages call a rule: its variant, or else `skip` or `invalid` and its pattern.
    pub fn rule_name(&self, rule: usize) -> String {
        let rule = &self.rules[rule];
        match rule.variant {
            Some(variant) => self.variant_name(variant),
            None => {
                let first_line = rule.pattern.written.chars().take_while(|&c| c != '\n');
                let mut written: String = first_line.take(41).collect();
                if written.len() < rule.pattern.written.len() {
                    written.push_str("...");
                }
                let keyword = if rule.invalid.is_some() { "invalid" } else { "skip" };
                format!("{keyword} {written}")
            }
        }
    }
}
