/* Standard input and the program's arguments. There is one reader of standard input, so its port
   carries nothing: it only makes each read depend on the opening. */
#include "runtime/core/options.h"
#include "runtime/io/reader.h"
#include "runtime/library/primitive.h"
#include "runtime/library/text.h"

#include <unistd.h>

AnfReader anf_standard_input = {
    .name = "standard input", .descriptor = STDIN_FILENO, .may_block = true};

ANF_PRIMITIVE_0(open_input) {
    static bool is_open;
    if (is_open) {
        return anf_fail("standard input already has a reader; name its list and share that");
    }
    is_open = true;
    return ANF_INTEGER(STDIN_FILENO);
}

ANF_PRIMITIVE_1(read_chars, port) {
    return anf_read_chars(&anf_standard_input);
}

ANF_PRIMITIVE_1(read_line, port) {
    return anf_read_line(&anf_standard_input);
}

ANF_PRIMITIVE_1(argument, position) {
    if (!anf_is_integer(position) || anf_integer_of(position) < 0) {
        return anf_expected("an index", position);
    }
    int64_t index = anf_integer_of(position);
    if (index >= anf_options.argument_count) {
        return ANF_FALSE;
    }
    const char *argument = anf_options.arguments[index];
    size_t length = strlen(argument);
    if (anf_utf8_prefix(argument, length) < length) {
        return anf_fail("argument %d is not valid UTF-8", (int)index + 1);
    }
    return anf_string_from_utf8(argument, length);
}
