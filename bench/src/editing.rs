//! The token list: building it against collecting tokens, and a keystroke against lexing again.

use std::hint::black_box;
use std::time::Instant;

use lexgen::{Change, HasKind, Span, Streamable, TokenList};

use crate::contenders::{c, json, rust};
use crate::inputs::{Fallible, Workload};
use crate::throughput::median;

const SIZES: [usize; 2] = [1_000_000, 10_000_000];
/// At each place, these are typed one by one and then deleted one by one.
const TYPED: &str = "x = 1";

/// A token type with kinds, no fields and no extras.
trait Listed: Streamable + HasKind<Kind: PartialEq> {
    fn list(text: &str) -> TokenList<Self>;
    fn edit(list: &mut TokenList<Self>, text: &str, replaced: Span, len: usize)
    -> Fallible<Change>;
    fn collect(text: &str) -> Vec<(Result<Self, Self::Error>, Span)>;
    fn count(text: &str) -> usize;
}

macro_rules! listed {
    ($($token:ty),*) => {$(
        impl Listed for $token {
            fn list(text: &str) -> TokenList<Self> {
                TokenList::new(text)
            }

            fn edit(list: &mut TokenList<Self>, text: &str, old: Span, len: usize) -> Fallible<Change> {
                Ok(list.edit(text, old, len)?)
            }

            fn collect(text: &str) -> Vec<(Result<Self, Self::Error>, Span)> {
                Self::lexer(text).spanned().collect()
            }

            fn count(text: &str) -> usize {
                Self::lexer(text).spanned().count()
            }
        }
    )*};
}

listed!(c::listed::Token, rust::listed::Token, json::listed::Token);

pub fn report(workloads: &[Workload], rounds: usize) -> Fallible<()> {
    println!(
        "\n| grammar | input | building, against collecting | against a reused buffer \
         | bytes a token | keystroke in 1 MB | in 10 MB | growth | against lexing 10 MB |"
    );
    println!("| --- | --- |{}", " ---: |".repeat(7));
    for workload in workloads.iter().filter(|workload| workload.separator.is_none()) {
        match workload.grammar {
            "C" => row::<c::listed::Token>(workload, rounds)?,
            "Rust" => row::<rust::listed::Token>(workload, rounds)?,
            "JSON" => row::<json::listed::Token>(workload, rounds)?,
            _ => {}
        }
    }
    Ok(())
}

fn row<T: Listed>(workload: &Workload, rounds: usize) -> Fallible<()> {
    let (text, mut records) = (&workload.text[..], Vec::new());
    let race = |_| {
        let build = seconds(|| T::list(black_box(text)));
        let collect = seconds(|| T::collect(black_box(text)));
        records.clear();
        let reuse = seconds(|| (workload.field.lexgen.collect)(black_box(text), &mut records));
        [collect / build, reuse / build]
    };
    let ratios: Vec<[f64; 2]> = (0..rounds).map(race).collect();
    let [collect, reuse] = [0, 1].map(|side| median(ratios.iter().map(|ratios| ratios[side])));

    let before = heap_in_use();
    let list = T::list(text);
    let bytes = heap_in_use().zip(before).map(|(after, before)| after - before);
    let bytes =
        bytes.map_or("?".into(), |bytes| format!("{:.1}", bytes as f64 / list.len() as f64));

    let mut files = SIZES.map(|size| File::<T>::new(text, size));
    let mut times = Vec::new();
    for _ in 0..rounds {
        let relex = seconds(|| T::count(black_box(&files[1].text)));
        times.push([files[0].keystroke()?, files[1].keystroke()?, relex]);
    }
    if files.iter().any(|file| file.list != T::list(&file.text)) {
        return Err(format!("{}: the edited list differs from a new one", workload.name).into());
    }
    let [small, large] = [0, 1].map(|size| median(times.iter().map(|times| times[size] * 1e6)));
    let growth = median(times.iter().map(|[small, large, _]| large / small));
    let gain = median(times.iter().map(|[_, large, relex]| relex / large));
    println!(
        "| {} | {} | {collect:.2} | {reuse:.2} | {bytes} | {small:.1} µs | {large:.1} µs \
         | {growth:.2} | {gain:.0} |",
        workload.grammar, workload.name
    );
    Ok(())
}

/// A file in an editor.
struct File<T: Listed> {
    text: String,
    list: TokenList<T>,
    seed: u64,
}

impl<T: Listed> File<T> {
    /// `text`, repeated or cut to about `size` bytes.
    fn new(text: &str, size: usize) -> Self {
        let mut text = text.repeat(size.div_ceil(text.len()));
        text.truncate(boundary(&text, size));
        Self { list: T::list(&text), text, seed: 1 }
    }

    /// The mean time that the list takes for a keystroke, at random places. Changing the text is
    /// not counted, though it leaves the caches cold.
    fn keystroke(&mut self) -> Fallible<f64> {
        let (mut total, mut count) = (0.0, 0);
        for _ in 0..8 {
            self.seed = self.seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            let at = boundary(&self.text, (self.seed >> 33) as usize % self.text.len());
            let typing = (0..TYPED.len()).map(|key| (at + key..at + key, &TYPED[key..=key]));
            let deleting = (0..TYPED.len()).rev().map(|key| (at + key..at + key + 1, ""));
            for (replaced, new) in typing.chain(deleting) {
                self.text.replace_range(replaced.clone(), new);
                let start = Instant::now();
                black_box(T::edit(&mut self.list, &self.text, replaced, new.len())?);
                (total, count) = (total + start.elapsed().as_secs_f64(), count + 1);
            }
        }
        Ok(total / f64::from(count))
    }
}

fn boundary(text: &str, offset: usize) -> usize {
    (0..=offset).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}

/// Dropping the result is not counted.
fn seconds<R>(run: impl FnOnce() -> R) -> f64 {
    let start = Instant::now();
    let result = black_box(run());
    let time = start.elapsed().as_secs_f64();
    drop(result);
    time
}

/// The bytes that the allocator has given out, with its own overhead.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn heap_in_use() -> Option<usize> {
    // SAFETY: it takes no arguments, and only reads the allocator's counters.
    let info = unsafe { libc::mallinfo2() };
    Some(info.uordblks + info.hblkhd)
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn heap_in_use() -> Option<usize> {
    None
}
