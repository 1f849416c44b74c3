/* The encodings of streams, one character at a time. docs/effects.md gives their numbers. */
#ifndef IO_CODECS_H
#define IO_CODECS_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* Text in a marked one starts with a byte order mark. */
typedef enum {
    ANF_UTF8,
    ANF_UTF8_MARKED,
    ANF_UTF16_MARKED,
    ANF_UTF16_BIG,
    ANF_UTF16_LITTLE,
    ANF_UTF32_MARKED,
    ANF_UTF32_BIG,
    ANF_UTF32_LITTLE,
    ANF_ASCII,
    ANF_LATIN1,
    ANF_LOW_BYTE,
    ANF_ENCODINGS,
} AnfEncoding;

/* What becomes of text that the encoding lacks. */
typedef enum { ANF_REFUSE, ANF_DROP, ANF_REPLACE, ANF_ESCAPE, ANF_RECOVERIES } AnfRecovery;

typedef struct {
    AnfEncoding encoding;
    AnfRecovery recovery;
} AnfCodec;

/* For names and arguments, whose bytes must all survive. */
#define ANF_SYSTEM_CODEC ((AnfCodec){ANF_UTF8, ANF_ESCAPE})

enum {
    ANF_CODE_SIZE = sizeof(uint32_t),
    ANF_LONGEST_CHARACTER = 4,
    ANF_ORDER_MARK = 0xFEFF,
    ANF_DROPPED = 0x110000, /* in the place of a code */
    ANF_NEEDS_MORE = 0,
    ANF_REFUSED = -1,
};

static inline uint32_t anf_load_code(const char *codes, size_t index) {
    uint32_t code;
    memcpy(&code, codes + index * sizeof code, sizeof code);
    return code;
}

static inline void anf_store_code(char *codes, size_t index, uint32_t code) {
    memcpy(codes + index * sizeof code, &code, sizeof code);
}

static inline bool anf_extends_ascii(AnfEncoding encoding) {
    return encoding == ANF_UTF8 || encoding >= ANF_ASCII;
}

/* What a marked encoding is once past its mark. Any other stays as it is. */
AnfEncoding anf_unmarked(AnfEncoding encoding);
/* Settles a marked encoding by the first bytes of its text, and gives the width of their mark, if
   any. It stays marked if more bytes are needed. */
size_t anf_read_mark(AnfEncoding *encoding, const char *bytes, size_t length, bool is_last);

/* Gives the width of the first character of `length` > 0 bytes, ANF_REFUSED, or unless these are
   the last bytes ANF_NEEDS_MORE. */
int anf_decode(AnfCodec codec, const char *bytes, size_t length, bool is_last, uint32_t *code);
/* Gives the number of bytes written, or ANF_REFUSED. */
int anf_encode(AnfCodec codec, uint32_t code, char bytes[static ANF_LONGEST_CHARACTER]);

#endif
