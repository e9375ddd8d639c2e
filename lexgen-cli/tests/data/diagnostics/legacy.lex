Word = /[a-z]+/
Accent = "café"
