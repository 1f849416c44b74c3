/* A terminal's echo and line editing. */
#include "runtime/io/descriptors.h"
#include "runtime/library/primitive.h"

#include <stdlib.h>
#include <termios.h>
#include <unistd.h>

enum { OFF, ON, UNCHANGED, SETTINGS };

/* The standard files nearly always share one terminal, so only the first to be changed is noted. */
static struct termios original;
static int changed = -1;

void anf_restore_terminals(void) {
    if (changed >= 0) {
        tcsetattr(changed, TCSANOW, &original);
    }
}

ANF_PRIMITIVE_3(terminal_flag, file, flag, setting) {
    static const tcflag_t flags[] = {ECHO, ICANON};
    if (!anf_expect_file(file) ||
        !anf_expect_choice(flag, sizeof flags / sizeof *flags, "a flag from 0 to 1") ||
        !anf_expect_choice(setting, SETTINGS, "a setting from 0 to 2")) {
        return ANF_FAILED;
    }
    int descriptor = anf_descriptor_of(file);
    struct termios modes;
    if (tcgetattr(descriptor, &modes) != 0) {
        return anf_outcome(-1);
    }
    tcflag_t bit = flags[anf_integer_of(flag)];
    int was = modes.c_lflag & bit ? ON : OFF;
    if (setting == ANF_INTEGER(UNCHANGED) || setting == ANF_INTEGER(was)) {
        return ANF_INTEGER(was);
    }
    if (changed < 0 && descriptor <= STDERR_FILENO) {
        original = modes;
        changed = dup(descriptor); /* the program may close its own */
        atexit(anf_restore_terminals);
    }
    modes.c_lflag ^= bit;
    if (!(modes.c_lflag & ICANON)) {
        modes.c_cc[VMIN] = 1;
        modes.c_cc[VTIME] = 0;
    }
    return anf_outcome(tcsetattr(descriptor, TCSANOW, &modes) != 0 ? -1 : was);
}
