//! Fetches the files that a spec includes.

use std::collections::HashMap;
use std::io;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::source_file::{MOST_BYTES, SourceFile};
use crate::diagnostic::{Diagnostic, Site};
use crate::front::spec::{self, Include};

/// A file whose text follows that of the spec which includes it.
#[derive(Clone)]
pub(super) struct IncludedFile {
    /// What messages call it.
    pub name: String,
    pub path: PathBuf,
    /// Its bytes in `SourceFile::text`.
    pub range: Range<usize>,
}

impl SourceFile {
    /// Appends every file that the spec at `path` includes, itself or through others.
    pub(super) fn fetch_includes(&mut self, path: &Path) {
        // By each file's true path, so that two spellings of it are one file.
        let mut fetched = HashMap::new();
        fetched.extend(path.canonicalize().map(|path| (path, 0..self.text.len())));
        let mut waiting = vec![(path.to_owned(), 0..self.text.len())];
        while let Some((including, range)) = waiting.pop() {
            for include in spec::includes_in(&self.text, range) {
                let path = including.parent().unwrap_or(Path::new("")).join(&include.path);
                let known = self.included.len();
                let file = self.fetch(&include, path, &mut fetched);
                self.includes.insert(include.range.start, file.clone());
                if let (Ok(range), Some(new)) = (file, self.included.get(known)) {
                    waiting.push((new.path.clone(), range));
                }
            }
        }
    }

    /// The bytes of `self.text` that hold the file at `path`, which is appended if it is new.
    fn fetch(
        &mut self,
        include: &Include,
        path: PathBuf,
        fetched: &mut HashMap<PathBuf, Range<usize>>,
    ) -> Result<Range<usize>, Diagnostic> {
        let error = |message: String| Diagnostic::error(message, Site::Text(include.range.clone()));
        let unreadable = |cause: io::Error| {
            error(format!("cannot read {}: {cause}", path.display()))
                .help("give the path of a spec, relative to the file that includes it")
        };
        let true_path = path.canonicalize().map_err(unreadable)?;
        if let Some(range) = fetched.get(&true_path) {
            return Ok(range.clone());
        }
        // A pipe or a terminal would keep the build waiting.
        if !true_path.is_file() {
            return Err(unreadable(io::Error::other("it is not a regular file")));
        }
        let file = Self::read_alone(&path).map_err(unreadable)?;
        if self.text.len() + file.text.len() > MOST_BYTES {
            let message = "with this file the spec is larger than 4 MiB, the limit for a grammar";
            return Err(error(message.into()).help("check that it is a spec and not the input"));
        }
        // A byte between two files gives the end of the first an offset of its own.
        self.text.push('\n');
        let start = self.text.len();
        self.text.push_str(&file.text);
        let range = start..self.text.len();
        let problem = file.problem.clone().map(|mut problem| {
            let inside = file.range(&problem.labels[0].site);
            problem.labels[0].site = Site::Text(start + inside.start..start + inside.end);
            problem
        });
        self.included.push(IncludedFile { name: file.name, path, range: range.clone() });
        if let Some(problem) = problem {
            return Err(problem);
        }
        fetched.insert(true_path, range.clone());
        Ok(range)
    }

    /// The paths of the files that were included.
    pub fn included_paths(&self) -> impl Iterator<Item = &Path> {
        self.included.iter().map(|file| file.path.as_path())
    }

    /// Which file holds the byte `offset` of the text: 0 for the first, and then those included.
    pub(super) fn file_at(&self, offset: usize) -> usize {
        self.included.partition_point(|file| file.range.start <= offset)
    }

    /// The name of the file `index`, and its bytes in the text.
    pub(super) fn file(&self, index: usize) -> (&str, Range<usize>) {
        match (index.checked_sub(1), self.included.first()) {
            (Some(index), _) => (&self.included[index].name, self.included[index].range.clone()),
            (None, Some(next)) => (&self.name, 0..next.range.start - 1),
            (None, None) => (&self.name, 0..self.text.len()),
        }
    }

    /// The name of the file that holds the byte `offset` of the text.
    pub fn name_at(&self, offset: usize) -> &str {
        self.file(self.file_at(offset)).0
    }
}
