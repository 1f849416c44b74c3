/* The structure of the source: lists, vectors, abbreviations and datum comments. The items of open
   lists wait on the reader's stack, so a long list takes no room on the parser's. */

%require "3.6"
%define api.pure full
%define api.prefix {reader_}
%define api.token.prefix {TOKEN_}
%define api.location.type {Position}
%define api.header.include {"form/read/parser.h"}
%define parse.error custom
%define parse.lac full
%locations
%param {void *scanner}
%parse-param {Reader *reader}
%expect 0

%code requires {
#include "form/read/reader.h"
}

%code provides {
int reader_lex(READER_STYPE *value, Position *position, void *scanner);
}

%code top {
#define YYMAXDEPTH 100000000
#define YYLLOC_DEFAULT(current, parts, count) ((current) = YYRHSLOC(parts, (count) ? 1 : 0))
}

%code {
#define WITHIN_LIMITS(action) do { if (!(action)) { YYABORT; } } while (0)

static void yyerror(const Position *position, void *scanner, Reader *reader, const char *message);
}

%initial-action { @$ = reader->next; }

%union {
    Datum *datum;
    const char *spelling;
}

%token <datum> ATOM
%token <spelling> OPEN OPEN_VECTOR CLOSE PREFIX SKIP
%token DOT
%type <datum> datum simple contents

%%

source
    : %empty
    | source item
    | source CLOSE { misread(reader, @2, "unexpected '%s': nothing is open", $2); }
    ;

item
    : datum { WITHIN_LIMITS(reader_add(reader, $1)); }
    | skip
    ;

items : %empty | items item ;

skip
    : SKIP { WITHIN_LIMITS(reader_open(reader, @1, $1, true)); }
      skips datum { reader->openings.count--; }
    ;

skips : %empty | skips skip ;

datum
    : simple
    | open contents close { $$ = reader_close(reader, DATUM_LIST, $2); }
    ;

simple
    : ATOM
    | PREFIX { WITHIN_LIMITS(reader_open(reader, @1, $1, true)); }
      skips datum { $$ = reader_abbreviation(reader, $4); }
    | OPEN_VECTOR { WITHIN_LIMITS(reader_open(reader, @1, $1, false)); }
      items close { $$ = reader_close(reader, DATUM_VECTOR, NULL); }
    ;

/* The value is the tail. The items of a list after a dot join those before it. */
contents
    : items { $$ = NULL; }
    | items dot skips simple skips { $$ = $4; }
    | items dot skips open contents close { reader->openings.count--; } skips { $$ = $5; }
    ;

dot
    : DOT {
        if (reader->items.count == vec_last(&reader->openings).first_item) {
            misread(reader, @1, "unexpected '.': a dot needs a datum before it");
        }
    }
    ;

open : OPEN { WITHIN_LIMITS(reader_open(reader, @1, $1, false)); } ;

close : CLOSE { reader_check_bracket(reader, @1, $1); } ;

%%

static bool expects(const yypcontext_t *context, yysymbol_kind_t token) {
    yysymbol_kind_t expected[YYNTOKENS];
    int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    while (count > 0 && expected[count - 1] != token) {
        count--;
    }
    return count > 0;
}

static int yyreport_syntax_error(const yypcontext_t *context, void *scanner, Reader *reader) {
    (void)scanner;
    Position position = *yypcontext_location(context);
    if (yypcontext_token(context) == YYSYMBOL_YYEOF) {
        reader_report_unclosed(reader);
    } else if (!expects(context, YYSYMBOL_ATOM)) {
        misread(reader, position, "only one datum may follow the dot in a list");
    } else if (yypcontext_token(context) == YYSYMBOL_DOT) {
        misread(reader, position,
                "unexpected '.': a dot stands only before the last datum of a list");
    } else {
        misread(reader, position, "a datum is missing before this closing parenthesis");
    }
    return 0;
}

/* With custom syntax errors, this is called only when the parser's stack cannot grow. */
static void yyerror(const Position *position, void *scanner, Reader *reader, const char *message) {
    (void)scanner;
    diagnose(reader->front->diagnostics, SEVERITY_LIMIT, *position, "%s", message);
}
