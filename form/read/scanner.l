/* The tokens of the source. The text is already known to be UTF-8 without NULs. */

%top{
#include "form/read/parser.h"
}

%option reentrant bison-bridge bison-locations extra-type="Reader *"
%option 8bit never-interactive nodefault noinput nounput nounistd noyywrap warn

%{
#define YYSTYPE READER_STYPE
#define YYLTYPE READER_LTYPE
#define YY_DECL int reader_lex(YYSTYPE *yylval_param, YYLTYPE *yylloc_param, yyscan_t yyscanner)
#define YY_USER_ACTION                                                                             \
    reader_advance(yyextra, yytext, (size_t)yyleng);                                               \
    *yylloc = yyextra->token;

#define SPELLED(token, text) (yylval->spelling = (text), token)
#define READ_BY(function) (yylval->datum = function(yyextra, yytext, (size_t)yyleng), TOKEN_ATOM)
%}

%x FIRST_LINE BODY COMMENT

constituent [^ \t\r\n\f\v()\[\]{}";'`,|]
in_string   [^"\\]|\\(.|\n)
directive   (?i:"#!"("no-")?"fold-case")
in_bars     [^|\\]|\\(.|\n)

%%

<INITIAL>{directive}([ \t(;][^\r\n]*)? {
    yyextra->next = yyextra->token;
    yyless(0);
    BEGIN(BODY);
}
<INITIAL>"#!"[^\r\n]*           BEGIN(FIRST_LINE);
<INITIAL,FIRST_LINE>[ \t\r\n]+  BEGIN(FIRST_LINE);
<INITIAL,FIRST_LINE>";"[^\r\n]* BEGIN(FIRST_LINE);
<INITIAL,FIRST_LINE>"#lang"([ \t][^\r\n]*)? BEGIN(BODY);
<INITIAL,FIRST_LINE>. {
    yyextra->next = yyextra->token;
    yyless(0);
    BEGIN(BODY);
}

<BODY>{
[ \t\r\n\f\v]+    ;
";"[^\r\n]*       ;
"#|"              yyextra->comment = *yylloc; yyextra->comment_depth = 1; BEGIN(COMMENT);
{directive}       yyextra->folds_case = (yytext[2] | 0x20) == 'f';
"#;"              return SPELLED(TOKEN_SKIP, "comment");

"("               return SPELLED(TOKEN_OPEN, "(");
"["               return SPELLED(TOKEN_OPEN, "[");
"#("              return SPELLED(TOKEN_OPEN_VECTOR, "#(");
")"               return SPELLED(TOKEN_CLOSE, ")");
"]"               return SPELLED(TOKEN_CLOSE, "]");
"."               return TOKEN_DOT;
"'"               return SPELLED(TOKEN_PREFIX, "quote");
"`"               return SPELLED(TOKEN_PREFIX, "quasiquote");
","               return SPELLED(TOKEN_PREFIX, "unquote");
",@"              return SPELLED(TOKEN_PREFIX, "unquote-splicing");
[{}]              misread(yyextra, *yylloc, "braces are not part of the language; use ( or [");

\"{in_string}*\"  return READ_BY(read_quoted);
"|"{in_bars}*"|"  return READ_BY(read_quoted);
\" {
    misread(yyextra, *yylloc, "unclosed string: this '\"' is never closed");
    return TOKEN_READER_error;
}
"|" {
    misread(yyextra, *yylloc, "unclosed '|': this symbol is never closed");
    return TOKEN_READER_error;
}

"#\\"(.|\n){constituent}*          return READ_BY(read_character);
"#"{constituent}*                  return READ_BY(read_hash_word);
{constituent}({constituent}|"'")*  return READ_BY(read_word);
}

<COMMENT>{
"#|"              yyextra->comment_depth++;
"|#"              if (--yyextra->comment_depth == 0) { BEGIN(BODY); }
[^#|]+|[#|]       ;
<<EOF>> {
    misread(yyextra, yyextra->comment, "unclosed comment: this '#|' is never closed");
    return TOKEN_READER_error;
}
}

%%

bool reader_run(Reader *reader, char *text, size_t length) {
    yyscan_t scanner;
    if (yylex_init_extra(reader, &scanner)) {
        diagnose(reader->front->diagnostics, SEVERITY_LIMIT, reader->next, "out of memory");
        return false;
    }
    yy_scan_buffer(text, length + 2, scanner);
    bool parsed = reader_parse(scanner, reader) == 0;
    yylex_destroy(scanner);
    return parsed;
}
