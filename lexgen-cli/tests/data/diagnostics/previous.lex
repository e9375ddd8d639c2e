set Value = Name, Nmae
set Value = Name
set Name = Open
set start = Open
set Outer = Inner
set Inner = Open, Outer
set Ended = Name,
Name = /[a-z]+/
Open = "("
Value2 = Name, Open
Divide = "/" | "%" after Valeu
Regex = /\/a\// after Name not_after Open
Minus = "-" after = Name
Plus = "+" after
skip " " trivia
trivia Name
