//! The instruction sets that the runtime has code for.

/// A way to lex a block. All give the same tokens. For one kind of CPU, later ones are quicker.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    /// One loop with no calls in it, which is the quickest if it is not optimised.
    Plain,
    /// Safe code for any CPU, which the compiler may turn into the vectors that they all have.
    Portable,
    /// SSSE3 and POPCNT.
    Ssse3,
    /// AVX2 and BMI1.
    Avx2,
    /// AVX-512 with BW, VL, VBMI and VBMI2.
    Avx512,
    /// The vectors of 64-bit ARM.
    Neon,
    /// The vectors of WebAssembly.
    Simd128,
}

impl Level {
    /// One word in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Plain => "plain",
            Self::Portable => "portable",
            Self::Ssse3 => "ssse3",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
            Self::Neon => "neon",
            Self::Simd128 => "simd128",
        }
    }
}
