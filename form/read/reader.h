/* What the scanner and the parser share, and the actions of both. */
#ifndef READ_READER_H
#define READ_READER_H

#include "form/read/datum.h"

/* A list, vector or prefix such as ' that has begun and not ended. */
typedef struct {
    Position position;
    const char *spelling;
    uint32_t first_item, depth;
    bool is_prefix;
} Opening;

typedef struct {
    Front *front;
    Position token; /* where the latest token starts */
    Position next;  /* where it ends */
    bool after_return, folds_case;
    Position comment;
    uint32_t comment_depth;
    VEC(Opening) openings;
    Datums items; /* of all the open lists */
} Reader;

#define misread(reader, position, ...)                                                             \
    diagnose((reader)->front->diagnostics, SEVERITY_ERROR, position, __VA_ARGS__)

/* reader.c. Those that give a bool give false past a limit. */
void reader_advance(Reader *reader, const char *text, size_t length);
bool reader_open(Reader *reader, Position position, const char *spelling, bool is_prefix);
bool reader_add(Reader *reader, Datum *item);
void reader_check_bracket(Reader *reader, Position position, const char *closer);
Datum *reader_close(Reader *reader, DatumKind kind, Datum *tail);
Datum *reader_abbreviation(Reader *reader, Datum *operand);
void reader_report_unclosed(Reader *reader);

/* literal.c. Each takes a whole token, and gives a datum even after an error. */
Datum *read_word(Reader *reader, const char *text, size_t length);
Datum *read_hash_word(Reader *reader, const char *text, size_t length);
Datum *read_character(Reader *reader, const char *text, size_t length);
Datum *read_quoted(Reader *reader, const char *text, size_t length);

/* scanner.l: runs the parser over text that is followed by two NULs. */
bool reader_run(Reader *reader, char *text, size_t length);

#endif
