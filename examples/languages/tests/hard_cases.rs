//! What real files seldom show, and the mistakes that the other lexers refuse to read.

/// Each case is a text and its tokens, with `!` for an error. `$line_end` is the token that the
/// sample loses with its last line end, if it loses one.
macro_rules! cases {
    ($language:ident, $sample:literal $(, $line_end:literal)?: $($text:literal => $tokens:literal,)*) => {
        #[test]
        fn $language() {
            let lex = |text: &str| {
                let tokens = example_languages::$language::Token::lexer(text);
                let names = tokens.map(|token| token.map_or("!", |token| token.kind().name()));
                Vec::from_iter(names).join(" ")
            };
            $(assert_eq!(lex($text), $tokens, "in {:?}", $text);)*

            let sample = include_str!(concat!("../samples/", $sample));
            assert!(!lex(sample).contains('!'), "{}", lex(sample));
            assert_eq!(lex(&sample.replace('\n', "\r\n")), lex(sample));
            assert_eq!(lex(&format!("\u{FEFF}{sample}")), lex(sample));
            assert_eq!(lex(sample.trim_end()) $(+ " " + $line_end)?, lex(sample));
        }
    };
}

cases! { css, "css.css", "Whitespace":
    "a .b" => "Ident Whitespace Delim Ident",
    "1e3 1em 1e3-5" => "Number Whitespace Dimension Whitespace Number Number",
    "-a--->-1" => "Ident Delim Number",
    "URL( a\\).png )url( 'a')" => "Url Function Whitespace String CloseParen",
    "url(a 'b);url(a" => "! Semicolon !",
    "'a\\\r\nb'\"c\n;" => "String ! Whitespace Semicolon",
    "a/* b" => "Ident !",
}

cases! { go, "go.go":
    "a +\nb // c\n\n}" => "Name Operator Name Comment Semicolon CloseBrace Semicolon",
    "a /* b */ c /* d\n*/ /* e\n*/" => "Name Comment Name Semicolon Comment",
    "return\r\nif\r\n" => "Jump Semicolon Keyword",
    "0x1p-2 08.5 08i 08 1__0 0x" => "Float Float Imaginary ! ! !",
    "\"a\\qb\"; 'ab'; \"c\"" => "! Semicolon ! Semicolon String Semicolon",
    "\"a\nb `c" => "! Name !",
    "a /* b\n" => "Name !",
}

cases! { javascript, "javascript.js":
    "a /* b */ /c/ d" => "Name Comment Divide Name Divide Name",
    "return /[/]/g / 2" => "Keyword Regex Divide Number",
    "a.if /= this / b" => "Name Dot Name Divide ValueKeyword Divide Name",
    "`$${{a:`b`}}\\${c}${d}$`/1" =>
        "TemplateHead OpenBrace Name Colon Template CloseBrace TemplateMiddle Name TemplateTail Divide Number",
    "#!node\na?.5:b?.c" => "Comment Name Operator Number Colon Name Dot Name",
    "1..a 017.a 3in" => "Number Dot Name Number Dot Name !",
    "'a\\xZb'; 'c'" => "! Semicolon String",
    "'a\n=/b\n`c" => "! Operator ! !",
    "`${a} b" => "TemplateHead Name !",
    // Only a parser knows that this is a regex.
    "if (a) /b/" => "Keyword OpenParen Name CloseParen Divide Name Divide",
}

cases! { lua, "lua.lua":
    "#!lua\n--[==[ ]] ]==] --[= x\n#a" => "Shebang LongComment Comment Symbol Name",
    "--\n--[\n--[==\n--[=]a[[\n---[[\nb" => "Comment Comment Comment Comment Comment Name",
    "a[ [=[ ]] ]=] ] .. 0x.8p-1" => "Name Symbol LongString Symbol Symbol Number",
    "'a\\z\n b' end" => "String Keyword",
    "'a\\qb'; 'c' 3x 1..2" => "! Symbol String ! !",
    "'a\nx = [=[ a ]]\ny" => "! Name Symbol !",
}

cases! { php, "php.php":
    "a <? b <?php" => "InlineHtml OpenTag",
    "<?= 1 // a ?>\nb" => "EchoTag Number Comment CloseTag InlineHtml",
    "<?php $a->class::class" => "OpenTag Variable Arrow Name Operator Keyword",
    "<?php \"$ {a}\\$b\" \"$a[0]$b->c->d${e}\"" =>
        "OpenTag String Quote Variable OpenBracket Number CloseBracket Variable Arrow Name Text DollarBrace Name CloseBrace Quote",
    "<?php <<<A\nAB {$b[<<<'B'\n$c\nB]}\n A;" =>
        "OpenTag HeredocStart Text OpenBrace Variable OpenBracket HeredocStart Text HeredocEnd CloseBracket CloseBrace Text HeredocEnd Semicolon",
    "<?php enum A; enum()" => "OpenTag Keyword Name Semicolon Name OpenParen CloseParen",
    "<?php __halt_compiler(); <?php '" => "OpenTag Keyword OpenParen CloseParen Semicolon InlineHtml",
    "<?php \"a" => "OpenTag Quote Text !",
    "<?php <<<'A'\nb" => "OpenTag HeredocStart Text !",
    "<?php 'a" => "OpenTag !",
}

cases! { python, "python.py":
    "if a:\n  # b\n\n  c(\nd)" => "Keyword Name Colon Newline Comment Indent Name Open Name Close Newline Dedent",
    "a\n    b\n  c\n" => "Name Newline Indent Name Newline ! Name Newline Dedent",
    "a\n  \\\nb\n\\\n  c" => "Name Newline Indent Backslash Name Newline Name Newline Dedent",
    "rb'\\'' '''a''\n''' 007" => "String String ! Newline",
    "f'{a:=1}{(b:=1)}'" =>
        "FStringStart Open Name Colon FStringText Close Open Open Name Operator Number Close Close FStringEnd Newline",
    "f'\\N{DASH}' rf'\\N{a}'" =>
        "FStringStart FStringText FStringEnd FStringStart FStringText FStringText Open Name Close FStringEnd Newline",
    "f'''{f'{a}'}'\n'''" =>
        "FStringStart Open FStringStart Open Name Close FStringEnd Close FStringText FStringText FStringEnd Newline",
    "f'}'" => "FStringStart ! FStringEnd Newline",
    "f'a\nb" => "FStringStart FStringText ! Name Newline",
    "'a\n'''b' c" => "! Newline ! Newline",
}

cases! { rust, "rust.rs":
    "'a 'a' b'\\'' r#fn r##\"a\"#b\"##z" => "Lifetime Char Byte RawIdent RawStr",
    "1..2 1. 1.e3 1e3 0xe3" => "Int Punct Punct Int Float Int Punct Ident Float Int",
    "/** a /* b */ c */ d" => "BlockComment Ident",
    "#!/bin/run [a]\r\nb" => "Shebang Ident",
    "#!/*c*/[a]" => "Punct Punct BlockComment Punct Ident Punct",
    "#!/* /* c */ */[a]" => "Punct Punct BlockComment Punct Ident Punct",
    "#!/* c */* a\nb" => "Shebang Ident",
    "#! // c\n[a]" => "Punct Punct LineComment Punct Ident Punct",
    "#! /// c\n[a]" => "Shebang Punct Ident Punct",
    "\"a\\qb\"; \"c" => "Str Punct !",
    "a /* /* */" => "Ident !",
}

cases! { toml, "toml.toml", "Newline":
    "a.b=1.5" => "Atom Dot Atom Equals Atom Dot Atom",
    "\"\"\"\"a\"\"\"\"\",''''''" => "MultilineBasicString Comma MultilineLiteralString",
    "\"a\\qb\",\"c\"" => "! Comma BasicString",
    "\"\"\"a\\ b\"\"\",'c\n" => "! Comma ! Newline",
    "'''a'\nb" => "!",
}
