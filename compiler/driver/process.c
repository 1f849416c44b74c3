#include "compiler/driver/process.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <sched.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

static bool is_ignored(int number) {
    struct sigaction action;
    return sigaction(number, NULL, &action) == 0 && action.sa_handler == SIG_IGN;
}

static void die_interrupted(int number) {
    static const char message[] = "anfc: interrupted\n";
    ssize_t written = write(STDERR_FILENO, message, sizeof message - 1);
    (void)written;
    signal(number, SIG_DFL);
    raise(number);
}

/* Unlike SIG_IGN, a handler is not passed on to the programs that the driver starts. */
static void do_nothing(int number) {
    (void)number;
}

void signals_start(void) {
    signal(SIGPIPE, do_nothing);
    signal(SIGXFSZ, do_nothing);
    signal(SIGCHLD, SIG_DFL);
    for (size_t i = 0; i < COUNT_OF(interrupts); i++) {
        if (!is_ignored(interrupts[i])) {
            signal(interrupts[i], die_interrupted);
        }
    }
}

/* The interrupts, and the end of a child. */
static sigset_t awaited_signals(void) {
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, SIGCHLD);
    for (size_t i = 0; i < COUNT_OF(interrupts); i++) {
        if (!is_ignored(interrupts[i])) {
            sigaddset(&set, interrupts[i]);
        }
    }
    return set;
}

sigset_t interrupts_hold(void) {
    sigset_t held = awaited_signals();
    sigset_t before;
    sigprocmask(SIG_BLOCK, &held, &before);
    return before;
}

void interrupts_release(const sigset_t *before) {
    sigprocmask(SIG_SETMASK, before, NULL);
}

Status scratch_open(Arena *arena, Scratch *scratch) {
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent ? parent : "/tmp";
    /* The C compiler must not take the path for an option. */
    char *path = arena_format(arena, "%s%s/anfc-XXXXXX", *parent == '/' ? "" : "./", parent);
    *scratch = (Scratch){path, interrupts_hold()};
    if (mkdtemp(path)) {
        return STATUS_OK;
    }
    report(STATUS_FAILED, "cannot make a temporary folder in '%s': %s; set TMPDIR to another",
           parent, strerror(errno));
    interrupts_release(&scratch->signals_before);
    return STATUS_FAILED;
}

const char *scratch_file(Arena *arena, const Scratch *scratch, const char *name) {
    return arena_format(arena, "%s/%s", scratch->path, name);
}

void scratch_close(const Scratch *scratch) {
    DIR *folder = opendir(scratch->path);
    if (folder) {
        for (const struct dirent *entry; (entry = readdir(folder));) {
            unlinkat(dirfd(folder), entry->d_name, 0); /* refuses . and .. */
        }
        closedir(folder);
    }
    rmdir(scratch->path);
    interrupts_release(&scratch->signals_before);
}

static char *const *terminated(Arena *arena, Words words) {
    char **array = arena_array(arena, char *, words.count + 1);
    return memcpy(array, words.items, words.count * sizeof *array);
}

static char *const *environment_for(Arena *arena, const Scratch *scratch) {
    Words words = {0};
    vec_push(arena, &words, arena_format(arena, "TMPDIR=%s", scratch->path));
    for (char **entry = environ; *entry; entry++) {
        if (strncmp(*entry, "TMPDIR=", strlen("TMPDIR=")) != 0) {
            vec_push(arena, &words, *entry);
        }
    }
    return terminated(arena, words);
}

/* The child leads a process group, so that what it starts in turn can be stopped with it. Such a
   group is in the background, and must not be suspended for writing to the terminal. */
static int spawn(Arena *arena, const Scratch *scratch, const Process *process, pid_t *child) {
    sigset_t mask = scratch->signals_before;
    sigaddset(&mask, SIGTTOU);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETPGROUP);
    posix_spawnattr_setsigmask(&attributes, &mask);
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    const char *files[] = {process->input, process->output, process->errors};
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++) {
        if (files[stream]) {
            int mode = stream == STDIN_FILENO ? O_RDONLY : O_WRONLY;
            posix_spawn_file_actions_addopen(&actions, stream, files[stream], mode, 0);
        }
    }
    int error = posix_spawnp(child, process->words.items[0], &actions, &attributes,
                             terminated(arena, process->words), environment_for(arena, scratch));
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return error;
}

typedef struct {
    const Process *process;
    pid_t id;
} Child;
typedef VEC(Child) Children;

static Status start_child(Arena *arena, const Scratch *scratch, const Process *process,
                          Children *children) {
    Child child = {.process = process};
    int error = spawn(arena, scratch, process, &child.id);
    if (error) {
        return report(STATUS_FAILED, "cannot run %s '%s': %s", process->role,
                      process->words.items[0], strerror(error));
    }
    vec_push(arena, children, child);
    return STATUS_OK;
}

static void stop_children(Children *children) {
    vec_each (child, children) {
        kill(-child->id, SIGKILL);
        waitpid(child->id, NULL, 0);
    }
    children->count = 0;
}

/* Takes out a child that has ended. Gives NULL after an interrupt, which is left pending: see
   Note [Interrupts]. */
static const Process *await_child(Children *children, int *status) {
    sigset_t awaited = awaited_signals();
    for (;;) {
        vec_each (child, children) {
            if (waitpid(child->id, status, WNOHANG) != 0) {
                const Process *ended = child->process;
                *child = children->items[--children->count];
                return ended;
            }
        }
        int number = sigwaitinfo(&awaited, NULL);
        if (number > 0 && number != SIGCHLD) {
            stop_children(children);
            raise(number);
            return NULL;
        }
    }
}

/* Waits for one child. With no `code` to set, any exit code but 0 is a failure. */
static Status finish_child(Children *children, int *code) {
    int status = 0;
    const Process *process = await_child(children, &status);
    if (!process) {
        return STATUS_FAILED;
    }
    if (WIFSIGNALED(status)) {
        return report(STATUS_FAILED, "%s '%s' died: %s", process->role, process->words.items[0],
                      strsignal(WTERMSIG(status)));
    }
    if (code) {
        *code = WEXITSTATUS(status);
    } else if (WEXITSTATUS(status)) {
        return report(STATUS_FAILED, "%s '%s' failed with exit code %d", process->role,
                      process->words.items[0], WEXITSTATUS(status));
    }
    return STATUS_OK;
}

Status process_run(Arena *arena, const Scratch *scratch, Process process, int *code) {
    Children children = {0};
    Status status = start_child(arena, scratch, &process, &children);
    return status ? status : finish_child(&children, code);
}

static size_t processor_count(void) {
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
        return (size_t)CPU_COUNT(&allowed);
    }
#endif
    long online = sysconf(_SC_NPROCESSORS_ONLN);
    return online > 0 ? (size_t)online : 1;
}

Status process_run_all(Arena *arena, const Scratch *scratch, const Process *processes,
                       size_t count) {
    size_t most = processor_count();
    Children children = {0};
    Status status = STATUS_OK;
    for (size_t next = 0; !status && (next < count || children.count);) {
        status = next < count && children.count < most
                     ? start_child(arena, scratch, &processes[next++], &children)
                     : finish_child(&children, NULL);
    }
    stop_children(&children);
    return status;
}

Status process_become(Arena *arena, int file, Words words) {
    fexecve(file, terminated(arena, words), environ);
    return report(STATUS_FAILED, "cannot run the program: %s%s", strerror(errno),
                  errno == EACCES ? "; set TMPDIR to a folder where programs may run" : "");
}
