//! What the playground's page asks of lexgen, as a WebAssembly module.
//!
//! The page writes a request in JSON to the buffer that [`reserve`] gives, calls [`answer`], and
//! reads the reply from [`buffer`]. `src/engine/protocol.ts` has the same types in TypeScript.
//! Every offset in them counts UTF-16 units, as JavaScript does.

mod automata;
mod flex;
mod grammar;
mod lexer;
mod request;
mod session;
mod steps;
mod text;
mod why;

use std::cell::RefCell;

use self::session::Session;

thread_local! {
    static BUFFER: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static SESSION: RefCell<Option<Session>> = const { RefCell::new(None) };
}

/// Makes room for a request of `len` bytes, and gives its address.
#[unsafe(no_mangle)]
pub extern "C" fn reserve(len: usize) -> *mut u8 {
    BUFFER.with_borrow_mut(|buffer| {
        buffer.resize(len, 0);
        buffer.as_mut_ptr()
    })
}

/// Puts the reply in the place of the request, and gives its length.
#[unsafe(no_mangle)]
pub extern "C" fn answer() -> usize {
    let reply = SESSION.with_borrow_mut(|session| request::answer(session, &BUFFER.take()));
    let len = reply.len();
    BUFFER.set(reply);
    len
}

/// The address of the reply.
#[unsafe(no_mangle)]
pub extern "C" fn buffer() -> *const u8 {
    BUFFER.with_borrow(|buffer| buffer.as_ptr())
}
