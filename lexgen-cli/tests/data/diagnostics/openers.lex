Long = /--\[(?<level>=*)\[/ until /\]\k<level>\]/
Line = /--[^\n]*/
skip "/*" until "*/"
Operator = /[*\/]+/
Quoted = /%(?<mark>[!?])/ until "\\k<mark>"
skip "" switch Other
mode Other {
  skip "" switch Main
  Back = /(?=x)/ pop => { leave(lex) }
}
Doc = "(**" until "*)" nested
Plain = "(*" until "*)" nested
Fence = "```" until "```"
Fence = "```" until /\z/
