//! Tables of words.

/// An enum with a variant for each of some words.
pub(in crate::front) trait Keyword: Copy + 'static {
    /// Each word, and its variant.
    const TABLE: &'static [(&'static str, Self)];

    fn named(word: &str) -> Option<Self> {
        Self::TABLE.iter().find(|(known, _)| *known == word).map(|&(_, keyword)| keyword)
    }

    fn words() -> impl Iterator<Item = &'static str> {
        Self::TABLE.iter().map(|&(word, _)| word)
    }
}

/// Declares a [`Keyword`] enum, so that no word lacks its variant and no variant its word.
macro_rules! keywords {
    ($(#[$doc:meta])* $visibility:vis enum $name:ident { $($variant:ident = $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq)]
        $visibility enum $name { $($variant,)* }

        impl $crate::front::options::Keyword for $name {
            const TABLE: &'static [(&'static str, Self)] = &[$(($word, Self::$variant),)*];
        }
    };
}
pub(in crate::front) use keywords;
