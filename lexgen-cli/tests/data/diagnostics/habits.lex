let digit = /[0-9]/
Semicolon = "a";
AfterRegex = /a/;
extras u32;
let either = "a" | "b"
Equals = "a" priority = 2
Brackets = "a" push(Str)
Comma = "a", pop
Derive = "a" ignore(case)
backend = table
Bare = digit
Braces = /{digit}+/
Later = /a{letter}/
Octal = /[^\0\n]|[\200-\377]/
High = /(?-u)[\200-\377]/
Angles = /[\<\>]/
Shift = /\<\</
Middle = /a\<b/
Escape = /\e/
End = /(?m)^\z/
Real = /[0-9]*(\.[0-9]+)?/
skip /(?=[^!])/ push Main
let hash = /[#]/
Verbose = /(?x) (?&hash)/
attribute repr(u16)
Gated = "g" attribute #[cfg(test)]
Lines = /a
