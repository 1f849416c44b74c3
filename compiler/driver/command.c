/* Reads the command line. One table gives both the parser and --help their flags. */
#include "compiler/driver/command.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct {
    Arena *arena;
    Command *command;
    const char *goal_flag; /* the flag that chose the goal, or NULL */
    bool dialect_given, collector_given;
} Parser;

typedef struct Flag Flag;
struct Flag {
    const char *name;
    const char *argument; /* as --help shows it; "=a|b" lists an enumeration in order */
    Status (*apply)(Parser *parser, const Flag *flag, const char *value);
    size_t detail; /* a goal, or the offset of a field of the command */
    const char *help;
};

static const struct {
    const char *name, *help;
} techniques[TECHNIQUE_COUNT] = {
#define TECHNIQUE(ID, name, help) {name, help},
#include "compiler/techniques.def"
#undef TECHNIQUE
};

static Status choose(const Flag *flag, const char *value, unsigned *choice) {
    *choice = 0;
    for (const char *at = flag->argument; *at; ++*choice) {
        size_t length = strcspn(++at, "|");
        if (length == strlen(value) && strncmp(at, value, length) == 0) {
            return STATUS_OK;
        }
        at += length;
    }
    return report(STATUS_USAGE, "%s takes %s, not '%s'", flag->name, flag->argument + 1, value);
}

static Status set_goal(Parser *parser, const Flag *flag, const char *value) {
    (void)value;
    bool only_informs = flag->detail >= GOAL_HELP;
    if (parser->goal_flag && parser->goal_flag != flag->name && !only_informs) {
        return report(STATUS_USAGE, "%s cannot be used with %s", flag->name, parser->goal_flag);
    }
    parser->goal_flag = flag->name;
    parser->command->goal = (Goal)flag->detail;
    return STATUS_OK;
}

static Status set_switch(Parser *parser, const Flag *flag, const char *value) {
    (void)value;
    *(bool *)((char *)parser->command + flag->detail) = true;
    return STATUS_OK;
}

static Status set_text(Parser *parser, const Flag *flag, const char *value) {
    *(const char **)((char *)parser->command + flag->detail) = value;
    return STATUS_OK;
}

static Status add_folder(Parser *parser, const Flag *flag, const char *value) {
    (void)flag;
    vec_push(parser->arena, &parser->command->options.library_folders, value);
    return STATUS_OK;
}

/* GHC's own flags go to it as they were written. */
static Status add_ghc_flag(Parser *parser, const Flag *flag, const char *value) {
    const char *word = flag->name[1] == '-' ? value : flag->name;
    if (word != value && value) {
        word = arena_format(parser->arena, "%s%s", flag->name, value);
    }
    vec_push(parser->arena, &parser->command->ghc_flags, word);
    return STATUS_OK;
}

static Status set_level(Parser *parser, const Flag *flag, const char *value) {
    (void)value;
    parser->command->options.optimise = flag->detail > 0;
    parser->command->options.builds_quickly = flag->detail == 1;
    return STATUS_OK;
}

static Status set_stage(Parser *parser, const Flag *flag, const char *value) {
    unsigned choice;
    Status status = choose(flag, value, &choice);
    parser->command->stage = (Stage)choice;
    return status ? status : set_goal(parser, flag, value);
}

static Status set_dialect(Parser *parser, const Flag *flag, const char *value) {
    unsigned choice;
    Status status = choose(flag, value, &choice);
    parser->command->options.dialect = (Dialect)choice;
    parser->dialect_given = true;
    return status;
}

static Status set_integers(Parser *parser, const Flag *flag, const char *value) {
    unsigned choice;
    Status status = choose(flag, value, &choice);
    parser->command->options.has_unbounded_integers = choice;
    return status;
}

static Status set_collector(Parser *parser, const Flag *flag, const char *value) {
    unsigned choice;
    Status status = choose(flag, value, &choice);
    parser->command->options.collector = (Collector)choice;
    parser->collector_given = true;
    return status;
}

#define FIELD(name) offsetof(Command, name)

static const Flag flags[] = {
    {"-o", " FILE", set_text, FIELD(output), "write to FILE; - is standard output"},
    {"-i", " FOLDER", add_folder, 0, "look for libraries and modules in FOLDER too"},
    {"-O0", "", set_level, 0, "run the program as written, one thunk a let"},
    {"-O1", "", set_level, 1, "build quickly, and leak no more than -O2"},
    {"-O2", "", set_level, 2, "optimise (the default)"},
    {"--run", "", set_goal, GOAL_RUN, "build the program and run it"},
    {"--emit-c", "", set_goal, GOAL_EMIT_C, "write the C instead of building it"},
    {"--min-heap", "", set_goal, GOAL_MIN_HEAP, "find the smallest heap under each policy"},
    {"--dump", "=anf|grammar|liveness|dot", set_stage, GOAL_DUMP, "print a stage and stop"},
    {"--variable", "=[FUNCTION:]NAME", set_text, FIELD(variable), "what --dump=dot draws"},
    {"--dialect", "=anf|scheme", set_dialect, 0, "override the source's extension"},
    {"--eager", "", set_switch, FIELD(options.eager), "call by value instead of by need"},
    {"--integers", "=bounded|unbounded", set_integers, 0,
     "63 bits (the default), or any size with GMP"},
    {"--collector", "=generational|semispace|incremental", set_collector, 0,
     "the garbage collector (default: generational)"},
    {"--verify", "", set_switch, FIELD(options.verify), "stop at any read of a dead reference"},
    {"--profile", "", set_switch, FIELD(options.profile), "build in the heap profiler"},
    {"--cc", "=CC", set_text, FIELD(cc), "the C compiler; overrides $CC"},
    {"--runtime", "=FILE", set_text, FIELD(runtime), "link with this build of libanfrt.a"},
    {"-Wwiden", "", set_switch, FIELD(options.warns_of_widening),
     "warn where the analysis passed a budget"},
    {"-X", "EXTENSION", add_ghc_flag, 0, "for Haskell, as GHC has it; so are the next five"},
    {"-cpp", "", add_ghc_flag, 0, "run the C preprocessor on each module"},
    {"-D", "NAME[=VALUE]", add_ghc_flag, 0, "define a macro for it"},
    {"-I", "FOLDER", add_ghc_flag, 0, "look in FOLDER for what it includes"},
    {"-W", "WARNING", add_ghc_flag, 0, "turn a warning on or off, as -Wall does"},
    {"-w", "", add_ghc_flag, 0, "turn all warnings off"},
    {"--ghc", "=FLAG", add_ghc_flag, 0, "give GHC any other flag"},
    {"--time-passes", "", set_switch, FIELD(options.time_passes), "print each pass's seconds"},
    {"--check-passes", "", set_switch, FIELD(options.check_passes),
     "check the ANF form after each pass"},
    {"--help", "", set_goal, GOAL_HELP, "print this list"},
    {"--version", "", set_goal, GOAL_VERSION, "print the version"},
};

static void help_row(Arena *arena, Text *out, const char *name, const char *argument,
                     const char *help) {
    enum { COLUMN = 22 };
    const char *left = arena_format(arena, "%s%s", name, argument);
    if (strlen(left) < COLUMN) {
        text_format(arena, out, "  %-*s%s\n", COLUMN, left, help);
    } else {
        text_format(arena, out, "  %s\n  %-*s%s\n", left, COLUMN, "", help);
    }
}

void command_help(Arena *arena, Text *out) {
    text_format(arena, out,
                "Usage: anfc [OPTION...] SOURCE [-- ARGUMENT...]\n"
                "Compile a lazy ANF, Scheme or Haskell program to a native one.\n"
                "A SOURCE of - is standard input. The ARGUMENTs go to the program.\n\n");
    for (size_t i = 0; i < COUNT_OF(flags); i++) {
        help_row(arena, out, flags[i].name, flags[i].argument, flags[i].help);
    }
    text_format(arena, out, "\nEach of these turns off the technique that it describes:\n");
    for (size_t i = 0; i < TECHNIQUE_COUNT; i++) {
        help_row(arena, out, "-fno-", techniques[i].name, techniques[i].help);
    }
    text_format(arena, out,
                "\n$CFLAGS goes to the C compiler. For the options of a compiled program,\n"
                "see anfrt(7) or run: PROGRAM +RTS --help\n"
                "Exit status: 0 built, 1 failed, 2 bad usage, 3 a limit was passed.\n");
}

static Status disable_technique(Options *options, const char *name) {
    for (size_t i = 0; i < TECHNIQUE_COUNT; i++) {
        if (strcmp(techniques[i].name, name) == 0) {
            options->disabled[i] = true;
            return STATUS_OK;
        }
    }
    return report(STATUS_USAGE, "-fno-%s: there is no such technique", name);
}

static bool takes_attached_value(const Flag *flag) {
    return flag->apply == add_folder || isupper((unsigned char)*flag->argument);
}

/* Reads the flag at **at, and its value, which follows an =, is the next word, or is attached. */
static Status parse_flag(Parser *parser, char ***at) {
    const char *word = **at;
    if (strncmp(word, "-fno-", strlen("-fno-")) == 0) {
        return disable_technique(&parser->command->options, word + strlen("-fno-"));
    }
    size_t length = word[1] == '-' ? strcspn(word, "=") : strlen(word);
    for (const Flag *flag = flags; flag < flags + COUNT_OF(flags); flag++) {
        if (strlen(flag->name) != length || strncmp(flag->name, word, length) != 0) {
            continue;
        }
        if (!*flag->argument) {
            return word[length] ? report(STATUS_USAGE, "%s takes no value", flag->name)
                                : flag->apply(parser, flag, NULL);
        }
        const char *value = word[length] ? word + length + 1 : *++*at;
        if (!value || !*value) {
            return report(STATUS_USAGE, "%s needs a value: %s%s", flag->name, flag->name,
                          flag->argument);
        }
        return flag->apply(parser, flag, value);
    }
    for (const Flag *flag = flags; flag < flags + COUNT_OF(flags); flag++) {
        if (takes_attached_value(flag) && strncmp(flag->name, word, 2) == 0) {
            return flag->apply(parser, flag, word + 2);
        }
    }
    return report(STATUS_USAGE, "unknown option '%s'", word);
}

/* From the last dot of the file's own name, or else the empty string at its end. */
static const char *extension_of(const char *path) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? dot : name + strlen(name);
}

static Dialect dialect_of(const char *path) {
    static const char *const scheme[] = {".scm", ".ss", ".sls", ".rkt"};
    for (size_t i = 0; i < COUNT_OF(scheme); i++) {
        if (strcasecmp(extension_of(path), scheme[i]) == 0) {
            return DIALECT_SCHEME;
        }
    }
    bool is_haskell =
        strcmp(extension_of(path), ".hs") == 0 || strcmp(extension_of(path), ".lhs") == 0;
    return is_haskell ? DIALECT_HASKELL : DIALECT_ANF;
}

static const char *default_output(Arena *arena, const Command *command) {
    bool from_input = strcmp(command->source, "-") == 0;
    switch (command->goal) {
    case GOAL_BUILD:
        if (from_input) {
            return "a.out";
        }
        return strcmp(command->stem, "-") == 0 ? "./-" : command->stem;
    case GOAL_EMIT_C:
        return from_input ? "-" : arena_format(arena, "%s.c", command->stem);
    case GOAL_DUMP:
        return "-";
    default:
        return NULL;
    }
}

static Status check_combination(const Parser *parser) {
    const Command *command = parser->command;
    Goal goal = command->goal;
    if (command->arguments.count && goal != GOAL_RUN && goal != GOAL_MIN_HEAP) {
        return report(STATUS_USAGE, "arguments after -- need --run or --min-heap");
    }
    if (command->variable && (goal != GOAL_DUMP || command->stage != STAGE_DOT)) {
        return report(STATUS_USAGE, "--variable needs --dump=dot");
    }
    if (goal == GOAL_MIN_HEAP && parser->collector_given &&
        command->options.collector != COLLECTOR_SEMISPACE) {
        return report(STATUS_USAGE, "--min-heap measures the semispace collector only");
    }
    if (goal == GOAL_MIN_HEAP && command->output) {
        return report(STATUS_USAGE, "-o cannot be used with --min-heap");
    }
    bool is_haskell = command->options.dialect == DIALECT_HASKELL;
    if (command->ghc_flags.count && !is_haskell) {
        return report(STATUS_USAGE, "unknown option '%s', unless the source is Haskell",
                      command->ghc_flags.items[0]);
    }
    if (command->options.eager && is_haskell) {
        return report(STATUS_USAGE, "--eager cannot be used with Haskell");
    }
    bool links = goal == GOAL_BUILD || goal == GOAL_RUN;
    if (links && command->output && strcmp(command->output, "-") == 0) {
        return report(STATUS_USAGE, "-o - needs --emit-c or --dump");
    }
    return STATUS_OK;
}

static Status complete(Arena *arena, const Parser *parser) {
    Command *command = parser->command;
    if (!command->source) {
        return report(STATUS_USAGE, "no source file");
    }
    if (!parser->dialect_given) {
        command->options.dialect = dialect_of(command->source);
    }
    Status status = check_combination(parser);
    size_t stem_length = (size_t)(extension_of(command->source) - command->source);
    command->stem = arena_string(arena, command->source, stem_length);
    if (!command->output) {
        command->output = default_output(arena, command);
    }
    if (command->goal == GOAL_MIN_HEAP) {
        command->options.collector = COLLECTOR_SEMISPACE;
    }
    return status;
}

Status command_parse(Arena *arena, Command *command, int argc, char **argv) {
    *command = (Command){.options.optimise = true};
    Parser parser = {.arena = arena, .command = command};
    bool past_flags = false;
    for (char **at = argv + 1; at < argv + argc; at++) {
        const char *word = *at;
        if (!past_flags && strcmp(word, "--") == 0) {
            past_flags = true;
        } else if (!past_flags && word[0] == '-' && word[1]) {
            Status status = parse_flag(&parser, &at);
            if (status || command->goal >= GOAL_HELP) {
                return status;
            }
        } else if (!command->source) {
            command->source = word;
        } else if (past_flags) {
            vec_push(arena, &command->arguments, word);
        } else {
            return report(STATUS_USAGE, "more than one source file: '%s' and '%s'", command->source,
                          word);
        }
    }
    return complete(arena, &parser);
}
