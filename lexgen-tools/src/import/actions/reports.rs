//! Recognises the statements that report an error, by the names and the messages in them.

use super::code::{self, Code, name_words};

/// How a word in the name of a function that reports an error ends, as in `yyerror` or `syn_err`.
const FUNCTIONS: [&str; 13] = [
    "error",
    "err",
    "errorf",
    "errx",
    "fatal",
    "panic",
    "abort",
    "fail",
    "complain",
    "unexpected",
    "illegal",
    "invalid",
    "ereport",
];
/// Words with which a name is about something else than reporting an error.
const OTHER_JOBS: [&str; 10] =
    ["clear", "clearerr", "reset", "get", "has", "is", "check", "if", "ferror", "stderr"];
/// How a word in the name of a function or a stream that prints ends.
const PRINTERS: [&str; 8] = ["printf", "print", "puts", "out", "cerr", "errs", "log", "message"];
/// Words with which a printed message is about an error.
const COMPLAINTS: [&str; 16] = [
    "error",
    "fatal",
    "wrong",
    "illegal",
    "invalid",
    "unexpected",
    "unknown",
    "unrecognized",
    "unrecognised",
    "unterminated",
    "unclosed",
    "unmatched",
    "bad",
    "missing",
    "stray",
    "mystery",
];

/// Whether `statement` reports an error, whichever way it goes, and does nothing else.
pub fn is_report(statement: &Code<'_>) -> bool {
    reports(statement, 0)
}

fn reports(statement: &Code<'_>, depth: usize) -> bool {
    let words = message_words(statement);
    let is_warning = words.iter().any(|word| word.starts_with("warn") || word == "debug");
    // The function's own name is no message.
    let message = message_words(statement.get(1..).unwrap_or_default());
    let complains = message.iter().any(|word| COMPLAINTS.contains(&&**word));
    match code::bare(statement) {
        _ if depth > code::DEEPEST || is_warning => false,
        ["if", rest @ ..] => {
            let branches = &statement[1 + code::group_len(rest)..];
            let (then, rest) = branches.split_at(code::statement_len(branches, 0));
            !rest.is_empty() && reports(then, depth + 1) && reports(&rest[1..], depth + 1)
        }
        ["{", inside @ .., "}"] => {
            let all = code::statements(inside);
            !all.is_empty() && all.into_iter().all(|one| reports(&inside[one], depth + 1))
        }
        ["throw", ..] => true,
        [first, ..] if code::CONTROL.contains(first) || *first == "return" => false,
        [.., counter, "++"] | ["++", .., counter] | [.., counter, "+=" | "=", "1" | "true"] => {
            let words = name_words(counter);
            has_ending(&words, &["error", "errors", "errs"])
                && !words.iter().any(|word| OTHER_JOBS.contains(&&**word))
        }
        ["assert", "(", "0" | "false", ")" | "&&", ..] => true,
        ["exit" | "_exit", "(", status @ .., ")"] => !matches!(status, ["0" | "EXIT_SUCCESS"]),
        ["std", "::", rest @ ..] => reports(rest, depth + 1),
        [printer, "<<", ..] | [_, "::" | "." | "->", printer, "(", ")", "<<", ..] => {
            complains && has_ending(&name_words(printer), &PRINTERS)
        }
        ["LOG", "(", "ERROR" | "FATAL", ")", ..] => true,
        other => code::call(other).is_some_and(|(path, _)| {
            // A class may tell what its functions do, as in `ReportError::Unterminated`.
            let name = match path {
                [.., class, "::", function] => format!("{class} {function}"),
                _ => path[path.len() - 1].into(),
            };
            let words = name_words(&name);
            let is_named_so = (has_ending(&words, &FUNCTIONS) || name == "die")
                && !words.iter().any(|word| OTHER_JOBS.contains(&&**word));
            is_named_so || complains && has_ending(&words, &PRINTERS)
        }),
    }
}

fn has_ending(words: &[String], endings: &[&str]) -> bool {
    words.iter().any(|word| endings.iter().any(|ending| word.ends_with(ending)))
}

/// Whether the function whose body is `body` reports an error, and does nothing else.
pub fn only_reports(body: &Code<'_>) -> bool {
    let all = || code::statements(body).into_iter().map(|one| &body[one]);
    all().any(is_report) && all().all(|one| is_report(one) || prints_to_stderr(one))
}

/// Whether `statement` prints to the stream for errors, whatever its message is.
pub fn prints_to_stderr(statement: &Code<'_>) -> bool {
    let is_aside = |word: &String| ["warn", "debug", "trace"].iter().any(|w| word.starts_with(w));
    let prints = matches!(
        code::bare(statement),
        ["fprintf", "(", "stderr", ..]
            | ["fputs", .., "stderr", ")"]
            | ["cerr", ..]
            | ["std", "::", "cerr", ..]
    );
    prints && !message_words(statement).iter().any(is_aside)
}

/// The longest string in `statement`, without the parts that are filled in when it is printed.
pub fn message(statement: &Code<'_>) -> Option<String> {
    let strings = statement.chunk_by(|one, next| one.starts_with('"') && next.starts_with('"'));
    let joined = strings.filter(|run| run[0].starts_with('"')).map(|run| {
        let inside = run.iter().map(|one| one[1..].strip_suffix('"').unwrap_or(&one[1..]));
        fixed_text(&inside.collect::<String>())
    });
    joined.rev().max_by_key(String::len).filter(|text| {
        text.contains(' ') || COMPLAINTS.iter().any(|word| text.to_lowercase().contains(word))
    })
}

/// What the function that `statement` calls is about, if its name says more than "error".
pub fn subject(statement: &Code<'_>) -> Option<String> {
    let mut words = name_words(code::call(code::bare(statement))?.0.last()?);
    words.retain(|word| word.contains(char::is_alphabetic));
    let says_more = words.len() > 1 && COMPLAINTS.contains(&&*words[0]);
    says_more.then(|| words.join(" "))
}

/// The words of a format string that are always the same.
fn fixed_text(format: &str) -> String {
    let plain = [("\\n", " "), ("\\t", " "), ("\\\"", "\""), ("\\'", "'"), ("\\\\", "\\")];
    let text = plain.iter().fold(format.to_string(), |text, (from, to)| text.replace(from, to));
    let mut kept: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        if !word.replace("%%", "").contains('%') {
            kept.push(word.replace("%%", "%"));
            continue;
        }
        // What led up to the value goes with it.
        let leads_up = |word: &mut String| {
            ["line", "column", "at", "on", "in", "near", "or"].contains(&&*word.to_lowercase())
        };
        while kept.pop_if(leads_up).is_some() {}
        if let Some(last) =
            kept.last_mut().filter(|last| word.ends_with(':') && !last.ends_with(':'))
        {
            last.push(':');
        }
    }
    while kept.pop_if(|last| last.len() == 1 && !last.contains(char::is_alphanumeric)).is_some() {}
    kept.join(" ").trim_matches([':', ',', ' ']).into()
}

fn message_words(statement: &Code<'_>) -> Vec<String> {
    statement.iter().flat_map(|word| name_words(&word.replace("\\n", " "))).collect()
}
