/* Runs the program in heaps that double until it finishes, and then bisects. So the answer is a
   size in which it finishes, while with one word less it does not. */
#include "compiler/driver/min-heap.h"

#include "compiler/driver/files.h"
#include "runtime/abi/anfrt-layout.h"

#include <inttypes.h>

enum { OUT_OF_MEMORY = 3, FIRST_TRY = 64 };
#define LAST_TRY ((uint64_t)1 << 34)

typedef struct {
    Arena *arena;
    const Command *command;
    const Scratch *scratch;
    const char *executable, *input, *policy;
} Search;

/* With no `words` the heap grows as it must, and the program's errors are shown. */
static Status run(const Search *search, uint64_t words, int *code) {
    Arena *arena = search->arena;
    Process process = {"the program", .input = search->input, .output = "/dev/null"};
    vec_push(arena, &process.words, search->executable);
    vec_push(arena, &process.words, "+RTS");
    vec_push(arena, &process.words, arena_format(arena, "--gc=%s", search->policy));
    if (words) {
        uint64_t bytes = words * sizeof(AnfValue);
        vec_push(arena, &process.words, arena_format(arena, "--heap=%" PRIu64, bytes));
        process.errors = "/dev/null";
    }
    vec_push(arena, &process.words, "-RTS");
    vec_each (argument, &search->command->arguments) {
        vec_push(arena, &process.words, *argument);
    }
    return process_run(arena, search->scratch, process, code);
}

/* Leaves `enough` at 0 if no heap is. */
static Status bisect(const Search *search, uint64_t *enough) {
    uint64_t too_few = 0;
    while (*enough ? *enough - too_few > 1 : too_few < LAST_TRY) {
        uint64_t words = *enough ? (too_few + *enough) / 2 : too_few ? too_few * 2 : FIRST_TRY;
        int code = 0;
        Status status = run(search, words, &code);
        if (status) {
            return status;
        }
        *(code ? &too_few : enough) = words;
    }
    return STATUS_OK;
}

static Status measure(const Search *search, uint64_t *words) {
    int code = 0;
    Status status = run(search, 0, &code);
    if (status || code == OUT_OF_MEMORY) {
        return status;
    }
    if (code) {
        return report(STATUS_FAILED, "the program ends with exit code %d in any heap", code);
    }
    return bisect(search, words);
}

Status min_heap_report(Arena *arena, const Command *command, const Scratch *scratch,
                       const char *executable, const Text *input) {
    static const char *const policies[] = {"live", "mixed", "reach"};
    Search search = {arena, command, scratch, executable, scratch_file(arena, scratch, "input"), 0};
    Status status = file_write(search.input, input);
    bool all_finish = true;
    for (size_t i = 0; !status && i < COUNT_OF(policies); i++) {
        search.policy = policies[i];
        uint64_t words = 0;
        status = measure(&search, &words);
        Text line = {0};
        if (words) {
            text_format(arena, &line, "%-5s %" PRIu64 " words (%" PRIu64 " bytes)\n", policies[i],
                        words, words * sizeof(AnfValue));
        } else {
            text_format(arena, &line, "%-5s out of memory\n", policies[i]);
            all_finish = false;
        }
        status = status ? status : output_write(arena, "-", &line, MODE_TEXT);
    }
    return status || all_finish ? status : STATUS_LIMIT;
}
