/* Reads the run-time options, first from $ANFRTS and then from between +RTS and -RTS, so that the
   command line wins. One table drives both the parser and --help. */
#include "runtime/core/options.h"

#include "runtime/core/machine.h"
#include "runtime/gc/allowance.h"
#include "runtime/simplify/simplify.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define LARGEST_SIZE ((size_t)1 << 46)

enum {
    KILOBYTE = 1024,
    DEFAULT_QUANTUM = 64 * KILOBYTE,
    /* What the code, the C library and the buffers are assumed to take. */
    PROCESS_OVERHEAD = 6 * KILOBYTE * KILOBYTE,
    /* The rest is for the collector's side tables and work lists, and early evaluations' stacks. */
    HEAP_PERCENT = 52,
    STACK_PERCENT = 30,
};

AnfOptions anf_options;
const char *const anf_policy_names[] = {"live", "reach", "mixed"};

static bool simplify_was_given;

typedef struct Option {
    const char *name, *operand; /* an operand in brackets is optional */
    void (*set)(const struct Option *option, const char *text);
    void *target;
    size_t smallest;
    const char *help;
} Option;

void anf_options_refuse(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    fprintf(stderr, "%s: ", anf_options.program_name);
    vfprintf(stderr, format, arguments);
    fputs("\n+RTS --help lists the run-time options.\n", stderr);
    va_end(arguments);
    exit(ANF_EXIT_USAGE);
}

/* Gives the end of the digits. The number stops growing once it is too large. */
static const char *read_digits(const char *text, size_t *number) {
    for (*number = 0; *text >= '0' && *text <= '9'; text++) {
        *number = *number > LARGEST_SIZE ? *number : *number * 10 + (size_t)(*text - '0');
    }
    return text;
}

static void set_number(const Option *option, const char *text, size_t number, unsigned shift) {
    if (number > LARGEST_SIZE >> shift) {
        anf_options_refuse("%s=%s is too large", option->name, text);
    }
    if (number << shift < option->smallest) {
        anf_options_refuse("%s=%s is too small: the least is %zu", option->name, text,
                           option->smallest);
    }
    *(size_t *)option->target = number << shift;
}

static void set_count(const Option *option, const char *text) {
    size_t number = 0;
    if (*read_digits(text, &number)) {
        anf_options_refuse("%s takes a whole number, not '%s'", option->name, text);
    }
    set_number(option, text, number, 0);
}

static void set_size(const Option *option, const char *text) {
    static const char units[] = "kKmMgG";
    size_t number = 0;
    const char *end = read_digits(text, &number);
    const char *unit = *end ? strchr(units, *end) : NULL;
    if (end == text || end[unit ? 1 : 0]) {
        anf_options_refuse("%s takes a size such as 4096, 64k, 32m or 2g, not '%s'", option->name,
                           text);
    }
    set_number(option, text, number, unit ? 10 * (1 + (unsigned)(unit - units) / 2) : 0);
}

static void set_file(const Option *option, const char *text) {
    *(const char **)option->target = text;
}

static void set_stats(const Option *option, const char *text) {
    anf_options.stats = true;
    set_file(option, text);
}

static void set_policy(const Option *option, const char *text) {
    for (size_t policy = 0; policy < COUNT_OF(anf_policy_names); policy++) {
        if (strcmp(text, anf_policy_names[policy]) == 0) {
            anf_options.policy = (AnfPolicy)policy;
            return;
        }
    }
    anf_options_refuse("%s takes live, reach or mixed, not '%s'", option->name, text);
}

static void set_simplify(const Option *option, const char *text) {
    anf_options.simplify = strcmp(text, "on") == 0;
    simplify_was_given = true;
    if (!anf_options.simplify && strcmp(text, "off") != 0) {
        anf_options_refuse("%s takes on or off, not '%s'", option->name, text);
    }
}

static const char *simplifier_names(void) {
    static char names[256];
    size_t length = 0;
    for (size_t i = 0; i < ANF_SIMPLIFIER_COUNT && length < sizeof names; i++) {
        length += (size_t)snprintf(names + length, sizeof names - length, "%s%s", i ? ", " : "",
                                   anf_simplifiers[i].name);
    }
    return names;
}

static void disable_simplifier(const Option *option, const char *text) {
    for (size_t i = 0; i < ANF_SIMPLIFIER_COUNT; i++) {
        if (strcmp(text, anf_simplifiers[i].name) == 0) {
            anf_simplifiers[i].enabled = false;
            return;
        }
    }
    anf_options_refuse("%s takes one of %s, not '%s'", option->name, simplifier_names(), text);
}

static void show_help(const Option *option, const char *text);

static const Option options[] = {
    {"--gc", "=live|reach|mixed", set_policy, NULL, 0, "what the collector keeps (default: live)"},
    {"--simplify", "=on|off", set_simplify, NULL, 0,
     "evaluate thunks that hold memory early (default: on under live)"},
    {"--no-simplifier", "=NAME", disable_simplifier, NULL, 0, "turn one simplifier off"},
    {"--heap", "=SIZE", set_size, &anf_options.heap, sizeof(AnfValue),
     "a fixed heap; for the semispace collector, one half exactly"},
    {"--max-heap", "=SIZE", set_size, &anf_options.max_heap, KILOBYTE,
     "cap the heap, with the room that copying needs"},
    {"--max-stack", "=SIZE", set_size, &anf_options.max_stack, KILOBYTE, "cap the stack"},
    {"--nursery", "=SIZE", set_size, &anf_options.nursery, ANF_SMALLEST_CELL * sizeof(AnfValue),
     "the size of the young generation"},
    {"--quantum", "=SIZE", set_size, &anf_options.quantum, sizeof(AnfValue),
     "the work in one incremental step (default: 64k)"},
    {"--collect-every", "=N", set_count, &anf_options.collect_every, 1,
     "also collect at every Nth GC point"},
    {"--provoke", "=SEED", set_count, &anf_options.provoke, 1,
     "for testing: evaluate thunks early, at random, at every collection"},
    {"--stats", "[=FILE]", set_stats, (void *)&anf_options.stats_file, 0,
     "a summary on standard error, or JSON in FILE"},
    {"--gc-log", "=FILE", set_file, (void *)&anf_options.gc_log, 0,
     "one CSV row for each collection"},
    {"--profile-out", "=FILE", set_file, (void *)&anf_options.profile_out, 0,
     "where a profiling build writes its report"},
    {"--help", "", show_help, NULL, 0, "show this list"},
};

static void show_help(const Option *option, const char *text) {
    enum { HELP_COLUMN = 23 };
    (void)text;
    printf("Usage: %s [ARGUMENT...] [+RTS OPTION... [-RTS]] [ARGUMENT...]\n\n"
           "Run-time options, which may also be given in $ANFRTS:\n",
           anf_options.program_name);
    for (option = options; option < options + COUNT_OF(options); option++) {
        printf("  %s%-*s %s\n", option->name, HELP_COLUMN - (int)strlen(option->name),
               option->operand, option->help);
    }
    printf("\nA size is in bytes, or ends in k, m or g. By default the caps follow the memory that"
           "\nthe process may use. After --RTS, every argument is the program's.\n"
           "The simplifiers are: %s.\n",
           simplifier_names());
    exit(fflush(stdout) == 0 ? EXIT_SUCCESS : ANF_EXIT_ERROR);
}

static void apply(const Option *option, const char *text) {
    bool is_missing = text ? !*text : option->operand[0] == '=';
    if (text && !option->operand[0]) {
        anf_options_refuse("%s takes no value", option->name);
    }
    if (is_missing) {
        anf_options_refuse("%s needs a value: %s%s", option->name, option->name, option->operand);
    }
    option->set(option, text);
}

static void parse_option(const char *word, const char *origin) {
    size_t length = strcspn(word, "=");
    for (const Option *option = options; option < options + COUNT_OF(options); option++) {
        if (strlen(option->name) == length && strncmp(word, option->name, length) == 0) {
            apply(option, word[length] ? word + length + 1 : NULL);
            return;
        }
    }
    anf_options_refuse("unknown run-time option '%s'%s", word, origin);
}

static void parse_environment(void) {
    static const char blanks[] = " \t\r\n";
    static char *words; /* the names of files point into it */
    const char *text = getenv("ANFRTS");
    if (!text) {
        return;
    }
    words = strdup(text);
    if (!words) {
        anf_options_refuse("no memory to read $ANFRTS");
    }
    char *rest = NULL;
    for (char *word = strtok_r(words, blanks, &rest); word; word = strtok_r(NULL, blanks, &rest)) {
        parse_option(word, " in $ANFRTS");
    }
}

/* Moves the program's own arguments to the front. */
static void parse_arguments(int count, char **words) {
    enum { OUTSIDE, INSIDE, FINISHED } place = OUTSIDE;
    anf_options.arguments = words;
    for (int i = 0; i < count; i++) {
        if (place != FINISHED && strcmp(words[i], "--RTS") == 0) {
            place = FINISHED;
        } else if (place != FINISHED && strcmp(words[i], "+RTS") == 0) {
            place = INSIDE;
        } else if (place != INSIDE) {
            words[anf_options.argument_count++] = words[i];
        } else if (strcmp(words[i], "-RTS") == 0) {
            place = OUTSIDE;
        } else {
            parse_option(words[i], "");
        }
    }
}

static void choose_caps(void) {
    if (anf_options.max_heap && anf_options.heap > anf_options.max_heap) {
        anf_options_refuse("--heap is larger than --max-heap");
    }
    anf_options.allowance = anf_memory_allowance();
    size_t memory = anf_options.allowance;
    memory -= memory / 2 < PROCESS_OVERHEAD ? memory / 2 : PROCESS_OVERHEAD;
    if (!anf_options.max_heap) {
        anf_options.max_heap = memory / 100 * HEAP_PERCENT;
    }
    if (!anf_options.max_stack) {
        anf_options.max_stack = memory / 100 * STACK_PERCENT;
    }
}

/* Removing indirections and dropping cached values evaluate nothing, so they stay on. */
static void choose_simplifiers(void) {
    if (!simplify_was_given) {
        anf_options.simplify = anf_options.policy == ANF_POLICY_LIVE;
    }
    for (size_t i = 0; i < ANF_SIMPLIFIER_COUNT; i++) {
        if (!anf_options.simplify && i != ANF_SIMPLIFY_INDIRECTIONS && i != ANF_SIMPLIFY_CACHED) {
            anf_simplifiers[i].enabled = false;
        }
    }
}

void anf_options_parse(int argc, char **argv) {
    anf_options = (AnfOptions){.quantum = DEFAULT_QUANTUM, .program_name = argc ? argv[0] : "anf"};
    simplify_was_given = false;
    for (size_t i = 0; i < ANF_SIMPLIFIER_COUNT; i++) {
        anf_simplifiers[i].enabled = true;
    }
    parse_environment();
    parse_arguments(argc ? argc - 1 : 0, argv + (argc > 0));
    choose_caps();
    choose_simplifiers();
}
