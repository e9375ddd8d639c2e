Unknown = /r(?<hashes>#*)"/ until /"\k<hash>/
NoGroup = "<<" until /\k<tag>/
Twice = /(?<a>x)(?<b>y)/ until /\k<a>\k<b>/
InChoice = /(?<a>x+)/ until /\k<a>|y/
InClass = /(?<a>x+)/ until /[\k<a>]/
TwoRuns = /<<(?<tag>[A-Z]+)/ until /\r?\n *\k<tag>/
Blank = /<<"(?<tag>[^"]+)"/ until /(?m)^ *\k<tag> *$/
LongRest = /\[(?<e>=*)\[/ until /\]\k<e>\]x*/ nested
EmptyLevels = "(" until /(?m)$/ nested
OwnGroup = "{" until /(?<end>\})/
Numbered = /(x+)/ until /\1/
InPattern = /(?<q>['"]).*\k<q>/
NoOpener = "" until "x" pop
NoCloser = "(*" nested
Again = "a" until "b" until "c"
Both = "-" join => { 1 }
Partly = / */ pop
recover word
line_ends = any
InLookAhead = /<(?<name>[a-z]+)>/ until /(?=<\/\k<name>>)/
OtherName = /"\k<hashes>/ pop
RuleChoice = /\k<tag>|;/ pop
AfterWord = /\b\z/ pop
OrEnd = /\n|\z/
