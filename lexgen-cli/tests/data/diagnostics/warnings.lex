let unused = /x/
Word = /[a-z]+/
Digits = /[0-9]+/
Either = /[a-f]+|[0-7]+/
Tied = /[x-z]+-?/
Impossible = /a^b/
Enter = "<" switch Trap
mode Trap { Leave = ">" pop }
mode Island { Stay = "!" }
#[repr(u16)]
lexer Token bytes
skip = /\s+/
Quoted = r"[0-9]+"
Header = /\<[A-Z]+\>/
High = /[\x80-\xFF]/
Size = /=(?<num>[0-9])/ => { lex.group("nmu").is_some() }
Bound = /@(?=\.\.)/
Real = /@\./
