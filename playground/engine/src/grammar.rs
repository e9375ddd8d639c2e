//! Compiles the grammar, and describes it to the page.

use std::cell::{OnceCell, RefCell};
use std::collections::HashSet;
use std::rc::Rc;

use lexgen_core::diagnostic::{Diagnostic, Site};
use lexgen_core::files::{self, Loaded, SourceFile};
use lexgen_core::grammar::{Body, Grammar, Rule};
use lexgen_core::pipeline;
use lexgen_tools::explain::{self, Match, Matcher, Subject, Unit};
use serde::{Deserialize, Serialize};

use crate::lexer::{self, List};
use crate::text::{Extent, Text};

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Language {
    Spec,
    Rust,
}

#[derive(Serialize)]
pub struct Report {
    findings: Vec<Finding>,
    notes: Vec<String>,
    /// `None` if the grammar has an error.
    outline: Option<Outline>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Finding {
    #[serde(flatten)]
    extent: Extent,
    is_error: bool,
    message: String,
    /// What its labels and notes say.
    details: Vec<String>,
    help: Option<String>,
}

#[derive(Serialize)]
struct Outline {
    kinds: Vec<Kind>,
    /// Where each rule's pattern stands.
    rules: Vec<Extent>,
    /// The names for which `automata` can show the rules alone.
    tokens: Vec<String>,
}

#[derive(Serialize)]
struct Kind {
    name: String,
    shape: Shape,
}

/// What all the rules of a kind match. Keywords share a colour, as do symbols.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
enum Shape {
    Keyword,
    Symbol,
    Other,
}

/// A grammar without errors.
pub struct Compiled {
    file: SourceFile,
    loaded: Loaded,
    /// Built when the first token is explained.
    matcher: OnceCell<Option<Matcher>>,
    /// The automata of all the rules, and of the token that was asked for last.
    subjects: RefCell<Vec<(Option<String>, Rc<Subject>)>>,
}

/// A grammar, and its list of the tokens of the empty text.
type Ready = (Compiled, Box<dyn List>);

/// Gives the grammar itself only if it has no errors.
pub fn compile(text: &str, language: Language) -> (Report, Option<Ready>) {
    let name = match language {
        Language::Spec => "grammar.lex",
        Language::Rust => "grammar.rs",
    };
    let file = SourceFile::decode(name.into(), text.as_bytes());
    let places = Places::new(&file, text);
    let built = file.load(None).map_err(|error| vec![without_option(error)]).and_then(|loaded| {
        let grammar = loaded.reading.checked()?;
        let (warnings, list) = (pipeline::compile(grammar)?.warnings, lexer::empty_list(grammar)?);
        Ok((loaded, list, warnings))
    });
    let (loaded, list, warnings) = match built {
        Ok(built) => built,
        Err(errors) => {
            let findings = places.findings(&errors);
            return (Report { findings, notes: Vec::new(), outline: None }, None);
        }
    };
    let (grammar, mut notes) = (&loaded.reading.grammar, loaded.notes.clone());
    if grammar.runs_rust() {
        notes.push("Rust is not run here, so callbacks and fields have no effect".into());
    }
    let outline = Some(outline(grammar, &places));
    let report = Report { findings: places.findings(&warnings), notes, outline };
    let compiled =
        Compiled { file, loaded, matcher: OnceCell::new(), subjects: RefCell::default() };
    (report, Some((compiled, list)))
}

impl Compiled {
    pub fn grammar(&self) -> &Grammar {
        &self.loaded.reading.grammar
    }

    /// Every match of `input`, with its skipped text and the parts of its joins.
    pub fn matches<'a>(&'a self, input: &'a str) -> impl Iterator<Item = Match> {
        let matcher = self.matcher.get_or_init(|| Matcher::new(self.grammar()));
        matcher.iter().flat_map(move |matcher| matcher.matches(input, 0))
    }

    /// The automata of the rules of `token`, or else of all.
    pub fn subject(&self, token: Option<&str>) -> Result<Rc<Subject>, String> {
        let mut subjects = self.subjects.borrow_mut();
        if let Some((_, subject)) = subjects.iter().find(|(own, _)| own.as_deref() == token) {
            return Ok(subject.clone());
        }
        let mut grammar = self.grammar().clone();
        if let Some(name) = token {
            explain::keep_token(&mut grammar, name);
            subjects.retain(|(own, _)| own.is_none());
        }
        let subject = Subject::of_grammar(&self.file, grammar, Unit::Character, &mut |_| {});
        let subject = Rc::new(subject.map_err(|errors| self.file.render(&errors, false))?);
        subjects.push((token.map(String::from), subject.clone()));
        Ok(subject)
    }

    /// What `lexgen generate` writes.
    pub fn generate(&self) -> Result<String, String> {
        let report = |errors: Vec<Diagnostic>| self.file.render(&errors, false);
        let items = self.loaded.items().map_err(|error| report(vec![error]))?;
        let plan = pipeline::compile(self.grammar()).map_err(report)?.plan;
        Ok(files::generate(self.grammar(), &plan, items, None))
    }
}

/// `error`, with help that needs no option of the command.
fn without_option(error: Diagnostic) -> Diagnostic {
    match error.help.as_ref().is_some_and(|help| help.contains("`--lexer")) {
        true => error.help("the playground runs one lexer, so remove the derive from the others"),
        false => error,
    }
}

fn outline(grammar: &Grammar, places: &Places<'_>) -> Outline {
    let mut shapes = vec![(true, true); grammar.token.variants.len()];
    for rule in &grammar.rules {
        let Some((is_keyword, is_symbol)) = rule.variant.map(|variant| &mut shapes[variant]) else {
            continue;
        };
        let has_letter = literal(rule).map(|text| text.iter().any(u8::is_ascii_alphabetic));
        *is_keyword &= has_letter == Some(true);
        *is_symbol &= has_letter == Some(false);
    }
    let kind = |(variant, shape)| Kind {
        name: grammar.variant_name(variant),
        shape: match shape {
            (false, true) => Shape::Symbol,
            (true, false) => Shape::Keyword,
            _ => Shape::Other,
        },
    };
    let mut seen = HashSet::new();
    // `otherwise` has no automaton to show.
    let tokens = explain::token_names(grammar).into_iter().zip(&grammar.rules);
    let tokens = tokens.filter(|(name, rule)| !rule.is_otherwise && seen.insert(name.clone()));
    Outline {
        kinds: shapes.into_iter().enumerate().map(kind).collect(),
        rules: grammar.rules.iter().map(|rule| places.extent(&rule.pattern.site)).collect(),
        tokens: tokens.map(|(name, _)| name).collect(),
    }
}

/// The one text that `rule` matches.
fn literal(rule: &Rule) -> Option<&[u8]> {
    match &rule.pattern.body {
        Body::Literal(text) if rule.closer.is_none() => Some(text),
        _ => None,
    }
}

/// Places sites in the editor's text, whose lines end in LF.
struct Places<'a> {
    file: &'a SourceFile,
    text: Text,
    /// The length of a byte-order mark that the file has dropped.
    dropped: usize,
}

impl<'a> Places<'a> {
    fn new(file: &'a SourceFile, text: &str) -> Self {
        let dropped = text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len();
        Self { file, text: Text::new(text.into()), dropped }
    }

    fn extent(&self, site: &Site) -> Extent {
        let range = self.file.range(site);
        self.text.extent(&(range.start + self.dropped..range.end + self.dropped))
    }

    fn findings(&self, diagnostics: &[Diagnostic]) -> Vec<Finding> {
        let mut findings: Vec<_> = diagnostics.iter().map(|found| self.finding(found)).collect();
        findings.sort_by_key(|finding| (!finding.is_error, finding.extent.from));
        findings
    }

    fn finding(&self, diagnostic: &Diagnostic) -> Finding {
        let labels = diagnostic.labels.iter().filter(|label| !label.message.is_empty());
        let labels = labels.map(|label| {
            let (line, _) = self.file.position(self.file.range(&label.site).start);
            format!("line {line}: {}", label.message)
        });
        Finding {
            extent: self.extent(&diagnostic.labels[0].site),
            is_error: diagnostic.is_error(),
            message: diagnostic.message.clone(),
            details: labels.chain(diagnostic.notes.iter().cloned()).collect(),
            help: diagnostic.help.clone(),
        }
    }
}
