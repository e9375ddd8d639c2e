//! Reads another file's items in place of an `include`. The caller has fetched its text.

use std::collections::HashMap;
use std::ops::Range;

use super::Reader;
use super::cursor::{Cursor, Parsed};
use crate::diagnostic::{Diagnostic, Site};

/// How many files may be included inside each other.
const DEEPEST: usize = 64;

/// What each `include` comes to, by the offset of its path: the bytes of the source that hold that
/// file, or why it cannot be read.
pub type Includes = HashMap<usize, Result<Range<usize>, Diagnostic>>;

/// An `include` as it was written.
pub struct Include {
    /// The path, relative to the file that it stands in.
    pub path: String,
    /// The bytes of the source that spell the path.
    pub range: Range<usize>,
}

/// The files of a spec. Each is known by the offset of its text.
pub(super) struct Files<'a> {
    includes: &'a Includes,
    /// Those that are being read, the outermost first.
    open: Vec<usize>,
    /// For those that have been read: where, and the modes that any rules took from that place.
    done: HashMap<usize, (Site, Option<Vec<usize>>)>,
    /// How many rules have stood in no block of their own file.
    pub rules_outside_blocks: usize,
    /// The `include`s that the caller has not fetched.
    pub missing: Vec<Include>,
}

impl<'a> Files<'a> {
    pub fn new(includes: &'a Includes, first: usize) -> Self {
        let (done, missing) = Default::default();
        Self { includes, open: vec![first], done, rules_outside_blocks: 0, missing }
    }

    pub fn depth(&self) -> usize {
        self.open.len()
    }
}

impl Reader<'_> {
    /// Reads what follows `include`, and then the file.
    pub(super) fn include(&mut self) -> Parsed<()> {
        self.cursor.rest();
        let start = self.cursor.at;
        let (path, site) = self.cursor.string()?.ok_or_else(|| self.no_path())?;
        let range = start..self.cursor.at;
        let Some(file) = self.files.includes.get(&range.start).cloned() else {
            self.files.missing.push(Include { path, range });
            return Ok(());
        };
        let (file, modes) = (file?, self.modes());
        let error = |message: String| Diagnostic::error(message, site.clone());
        if self.files.open.contains(&file.start) {
            return Err(error(format!("{path:?} would include itself"))
                .help("move what the files share to one that includes neither"));
        }
        if self.files.depth() > DEEPEST {
            return Err(error(format!("files are included more than {DEEPEST} deep"))
                .help("include them all from the first"));
        }
        match self.files.done.get(&file.start) {
            Some((first, Some(given))) if *given != modes => {
                Err(error(format!("{path:?} is read once, so its rules would be missing here"))
                    .label(first.clone(), "first included here")
                    .help("include it in one block, such as `mode A, B {`, or use `extends`"))
            }
            Some(_) => Ok(()),
            None => {
                let (start, before) = (file.start, self.files.rules_outside_blocks);
                self.docs.clear();
                self.files.open.push(start);
                let outer = std::mem::replace(&mut self.cursor, Cursor::new(self.source, file));
                self.items();
                self.cursor = outer;
                self.files.open.pop();
                let given = (self.files.rules_outside_blocks > before).then_some(modes);
                self.files.done.insert(start, (site, given));
                Ok(())
            }
        }
    }

    fn no_path(&mut self) -> Diagnostic {
        let error = self.cursor.expected("a file's path in quotes");
        let word = { self.cursor }.next_name("").ok();
        match word.filter(|word| self.reading.grammar.mode(&word.text).is_some()) {
            Some(mode) => error.help(format!(
                "to take a mode's rules, write `mode Name extends {} {{`",
                mode.text
            )),
            None => error.help("write `include \"common.lex\"`"),
        }
    }
}

impl Include {
    /// The error for a spec that is text alone, and so has no folder to look in.
    pub(super) fn refusal(self) -> Diagnostic {
        let message = "`include` only works in a spec that is read from a file";
        Diagnostic::error(message, Site::Text(self.range))
            .help(format!("paste the items of {:?} here, or load the spec by its path", self.path))
    }
}
