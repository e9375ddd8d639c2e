skip /\s+/
Number(f64) = /[0-9]+(\.[0-9]+)?/
Plus = "+"
Minus = "-"
Star = "*"
Slash = "/"
Open = "("
Close = ")"
