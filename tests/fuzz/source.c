/* A libFuzzer target for the front end. Any bytes must give either a diagnostic or a well-formed
   program. The first byte picks the dialect and the order of evaluation, and whether the rest is
   the ANF form without its header. */
#include "compiler/scheme/front.h"
#include "form/check.h"

#include <stdlib.h>
#include <string.h>

static void require(bool condition, const char *complaint) {
    if (!condition) {
        fprintf(stderr, "%s\n", complaint);
        abort();
    }
}

static void compile(const Source *source, const Options *options) {
    char *messages = NULL;
    size_t length = 0;
    FILE *diagnostics = open_memstream(&messages, &length);
    require(diagnostics, "out of memory");
    Program *program = program_new();
    FrontStatus status = front_compile(program, source, options, diagnostics);
    require(fclose(diagnostics) == 0, "out of memory");
    if (status == FRONT_OK) {
        const char *fault = anf_check(&program->arena, program);
        require(!fault, fault);
    } else {
        require(memmem(messages, length, "error: ", strlen("error: ")), "refused with no message");
    }
    program_free(program);
    free(messages);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    /* An input must not make it read the machine's files. */
    if (length == 0 || memmem(bytes, length, "include", strlen("include"))) {
        return 0;
    }
    /* As from the driver, the text ends in a NUL. */
    const char *header = bytes[0] & 4 ? "(anf-format 2)" : "";
    char *text = calloc(strlen(header) + length, 1);
    require(text, "out of memory");
    memcpy(stpcpy(text, header), bytes + 1, length - 1);
    Source source = {.name = "fuzz.scm", .text = text, .length = strlen(header) + length - 1};
    Options options = {.dialect = bytes[0] & 1 ? DIALECT_ANF : DIALECT_SCHEME,
                       .eager = bytes[0] & 2};
    compile(&source, &options);
    free(text);
    return 0;
}
