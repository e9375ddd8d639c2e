let digit = /[0-9]/
let digit = /[0-7]/
let ring = /a(?&ring)/
Range = /é[z-a]/
Repeat = /+1/
Property = /\p{Nope}/
Empty = /a*\b/
Unknown = /(?&digti)+/
Malformed = /(?&)/
InClass = /[^(?&digit)]/
Backreference = /(a)\1/
Behind = /(?<=a)b/
Inside = /(?!i(?=f))[a-z]+/
Nested = /a(?=(?<name>b))/
Boundary = /a\bc/
NotText = /(?-u:\xFF)/
Open = "{" push Iner
mode Inner { Close = "}" pop }
