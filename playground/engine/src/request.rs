//! The requests, and who answers each.

use serde::{Deserialize, Serialize};

use crate::grammar::{self, Language};
use crate::session::{Edit, Session};
use crate::why::{self, Place};
use crate::{automata, flex, steps};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
enum Request {
    Compile { text: String, language: Language },
    Import { text: String },
    SetInput { text: String },
    Edit { edits: Vec<Edit> },
    TokensBetween { from: usize, to: usize },
    Rows { first: usize, count: usize },
    Why { place: Place },
    Automata { token: Option<String> },
    Walk { token: Option<String>, place: Place },
    Generate {},
}

/// The reply to `request`, as `{"Ok": ...}` or `{"Err": "..."}`.
pub fn answer(session: &mut Option<Session>, request: &[u8]) -> Vec<u8> {
    let request = serde_json::from_slice(request).map_err(|error| error.to_string());
    let reply = request.and_then(|request| dispatch(session, request));
    reply.unwrap_or_else(|error| json(&Err::<(), _>(error)))
}

fn dispatch(session: &mut Option<Session>, request: Request) -> Result<Vec<u8>, String> {
    Ok(match (request, session) {
        (Request::Compile { text, language }, session) => {
            let (report, compiled) = grammar::compile(&text, language);
            *session = compiled.map(|(grammar, list)| Session::new(grammar, list));
            ok(report)
        }
        (Request::Import { text }, _) => ok(flex::import(&text)?),
        (_, None) => return Err("no grammar has been compiled".into()),
        (Request::SetInput { text }, Some(session)) => ok(session.set_input(text)),
        (Request::Edit { edits }, Some(session)) => ok(session.edit(&edits)?),
        (Request::TokensBetween { from, to }, Some(session)) => ok(session.between(from, to)),
        (Request::Rows { first, count }, Some(session)) => ok(session.rows(first, count)),
        (Request::Why { place }, Some(session)) => ok(why::explain(session, place)?),
        (Request::Automata { token }, Some(session)) => {
            ok(automata::show(&*session.grammar.subject(token.as_deref())?))
        }
        (Request::Walk { token, place }, Some(session)) => {
            ok(steps::along_input(session, token.as_deref(), place)?)
        }
        (Request::Generate {}, Some(session)) => ok(session.grammar.generate()?),
    })
}

fn ok(reply: impl Serialize) -> Vec<u8> {
    json(&Ok::<_, ()>(reply))
}

fn json(value: &impl Serialize) -> Vec<u8> {
    serde_json::to_vec(value).expect("replies have no map, and no type that can refuse")
}
