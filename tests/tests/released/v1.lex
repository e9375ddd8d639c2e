# v1.rs was generated from this. Never regenerate it: it stands for files that users checked in.
backend lanes
extras u32
error Problem
use super::Problem
skip / +/ => { lex.extras += 1 }
skip /\n/
at_end => { lex.insert(Token::End) }
token End
If = "if" ignore_case
In = "in" ignore_case
Is = "is" ignore_case
It = "it" ignore_case
Name(&str) = /[a-zA-Z]+/
Int(u8) = /[0-9]+(?! *%)/
Percent(u8) = /(?<number>[0-9]+) *%/ => { lex.group("number").and_then(|text| text.parse().ok()) }
Heading = /(?m)^#/
Comma = ","
Char = /'.'/
Open = "<" push Tag
mode Tag {
  Text = /[^>]+/
  Close = ">" pop
}
