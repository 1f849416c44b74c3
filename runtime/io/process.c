/* What a program may ask about its own process. */
#include "runtime/core/options.h"
#include "runtime/library/primitive.h"
#include "runtime/library/text.h"

#include <stdlib.h>
#include <time.h>

ANF_PRIMITIVE_1(environment, name) {
    static AnfBuffer buffer;
    if (!anf_is_string(name)) {
        return anf_expected("a string", name);
    }
    const char *text = anf_string_to_utf8(name, &buffer);
    const char *value = strcspn(text, "=") == buffer.length ? getenv(text) : NULL;
    return value ? anf_string_from_utf8(value, strlen(value)) : ANF_FALSE;
}

ANF_PRIMITIVE_0(program_name) {
    const char *name = anf_options.program_name ? anf_options.program_name : "program";
    return anf_string_from_utf8(name, strlen(name));
}

ANF_PRIMITIVE_0(cpu_time) {
    struct timespec now;
    if (clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now) != 0) {
        return anf_fail("there is no clock of processor time");
    }
    return ANF_INTEGER((int64_t)now.tv_sec * 1000000000 + now.tv_nsec);
}
