<?php
// Answers with the tokens of token_get_all, as src/compare/reference/program.rs describes.

const KINDS = [
    T_INLINE_HTML => 'InlineHtml', T_OPEN_TAG => 'OpenTag', T_OPEN_TAG_WITH_ECHO => 'EchoTag',
    T_CLOSE_TAG => 'CloseTag', T_COMMENT => 'Comment', T_DOC_COMMENT => 'DocComment',
    T_STRING => 'Name', T_STRING_VARNAME => 'Name', T_VARIABLE => 'Variable',
    T_NAME_QUALIFIED => 'QualifiedName', T_NAME_FULLY_QUALIFIED => 'QualifiedName',
    T_NAME_RELATIVE => 'QualifiedName',
    T_LNUMBER => 'Number', T_DNUMBER => 'Number', T_NUM_STRING => 'Number',
    T_CONSTANT_ENCAPSED_STRING => 'String', T_ENCAPSED_AND_WHITESPACE => 'Text',
    T_START_HEREDOC => 'HeredocStart', T_END_HEREDOC => 'HeredocEnd',
    T_CURLY_OPEN => 'OpenBrace', T_DOLLAR_OPEN_CURLY_BRACES => 'DollarBrace',
    T_OBJECT_OPERATOR => 'Arrow', T_NULLSAFE_OBJECT_OPERATOR => 'Arrow', T_ATTRIBUTE => 'OpenAttribute',
    '"' => 'Quote', 'b"' => 'Quote', 'B"' => 'Quote', '`' => 'Backtick', ',' => 'Comma', ';' => 'Semicolon',
    '(' => 'OpenParen', '[' => 'OpenBracket', '{' => 'OpenBrace',
    ')' => 'CloseParen', ']' => 'CloseBracket', '}' => 'CloseBrace',
];

function kind(int|string $id, string $spelling): string
{
    return KINDS[$id] ?? match (true) {
        $spelling[0] === '(' => 'Cast',
        preg_match('/^\w/', $spelling) === 1 => 'Keyword',
        default => 'Operator',
    };
}

function answer(string $text): string
{
    try {
        token_get_all($text, TOKEN_PARSE);
    } catch (CompileError $error) {
        return 'refused ' . addcslashes($error->getMessage(), "\r\n");
    }
    // Again without the parser, which makes names of some keywords.
    [$line, $end] = ['tokens', 0];
    foreach (token_get_all($text) as $token) {
        [$id, $spelling] = is_array($token) ? $token : [$token, $token];
        [$start, $end] = [$end, $end + strlen($spelling)];
        if ($id !== T_WHITESPACE && $start < $end) {
            $line .= ' ' . kind($id, $spelling) . " $start $end";
        }
    }
    return $line;
}

while (($length = fgets(STDIN)) !== false) {
    echo answer(stream_get_contents(STDIN, (int) $length)), "\n";
}
