/* Measures what reachability would keep, in a second process that runs the same program under
   --gc=reach beside the first. A program's only effects on the world are its output, which the
   replay throws away, and its input: the replay is sent a copy of standard input, and reads files
   for itself. It leaves its censuses in memory that the two share. */
#include "runtime/core/options.h"
#include "runtime/gc/space.h"
#include "runtime/gc/statistics.h"
#include "runtime/io/ports.h"
#include "runtime/profile/profile.h"
#include "runtime/simplify/simplify.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    MOST_POINTS = 8192,
    MEMORY_SHARE = 4, /* its heap is capped at this share of the memory */
    LARGEST_HEAP = 1 << 30,
    LEAST_PATIENCE_SECONDS = 2,
    PATIENCE = 2, /* it may take this many times the first process's time */
    PIPE_BYTES = 1 << 20,
};

typedef struct {
    uint64_t clock, kept;
} Point;

static struct {
    _Atomic size_t count;
    _Atomic bool is_complete;
    Point points[MOST_POINTS];
} * shared;

static pid_t replay;
static int input = -1;

static bool is_its_own_replay(void) {
    return anf_options.policy == ANF_POLICY_REACH;
}

static void become_replay(const int *pipe_ends, pid_t parent) {
    int nowhere = open("/dev/null", O_WRONLY);
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent || nowhere < 0 ||
        dup2(pipe_ends[0], STDIN_FILENO) < 0 || dup2(nowhere, STDOUT_FILENO) < 0 ||
        dup2(nowhere, STDERR_FILENO) < 0) {
        anf_replay_end(false);
    }
    close(pipe_ends[1]);
    anf_discards_files = true;
    anf_options.policy = ANF_POLICY_REACH;
    anf_options.simplify = false;
    for (size_t i = 0; i < ANF_SIMPLIFIER_COUNT; i++) {
        anf_simplifiers[i].enabled = i == ANF_SIMPLIFY_INDIRECTIONS || i == ANF_SIMPLIFY_CACHED;
    }
    anf_options.heap = anf_options.collect_every = anf_options.provoke = 0;
    anf_options.max_heap = anf_least(anf_options.allowance / MEMORY_SHARE, LARGEST_HEAP);
    anf_statistics_disown();
}

bool anf_replay_start(void) {
    int pipe_ends[2];
    if (is_its_own_replay() || fcntl(STDIN_FILENO, F_GETFD) < 0 ||
        fcntl(STDOUT_FILENO, F_GETFD) < 0 || pipe(pipe_ends) != 0) {
        return false;
    }
    fcntl(pipe_ends[1], F_SETPIPE_SZ, PIPE_BYTES);
    shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    pid_t parent = getpid();
    replay = shared == MAP_FAILED ? -1 : fork();
    if (replay == 0) {
        become_replay(pipe_ends, parent);
        return true;
    }
    close(pipe_ends[0]);
    input = pipe_ends[1];
    return false;
}

void anf_replay_record(uint64_t clock, size_t kept) {
    if (shared->count == MOST_POINTS) {
        anf_replay_end(false);
    }
    shared->points[shared->count] = (Point){clock, kept};
    shared->count++;
}

void anf_replay_end(bool is_complete) {
    shared->is_complete = is_complete;
    _exit(0);
}

void anf_replay_feed(const char *bytes, size_t length) {
    while (input >= 0) {
        ssize_t count = length ? write(input, bytes, length) : 0;
        if (count == 0 || (count < 0 && errno != EINTR)) {
            close(input);
            input = -1;
        } else if (count > 0) {
            bytes += count;
            length -= (size_t)count;
            if (!length) {
                return;
            }
        }
    }
}

static double processor_seconds(clockid_t clock) {
    struct timespec now = {0};
    clock_gettime(clock, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Its input has been closed, so it cannot block. True if it has ended. */
static bool wait_until(uint64_t clock) {
    double limit = LEAST_PATIENCE_SECONDS + PATIENCE * processor_seconds(CLOCK_PROCESS_CPUTIME_ID);
    clockid_t its_clock;
    bool has_clock = clock_getcpuclockid(replay, &its_clock) == 0;
    while (has_clock && processor_seconds(its_clock) < limit &&
           !(shared->count && shared->points[shared->count - 1].clock >= clock)) {
        if (waitpid(replay, NULL, WNOHANG) != 0) {
            return true;
        }
        nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    }
    return false;
}

/* `next` is the first point that is not before the last time asked for. */
static double interpolate(uint64_t clock, size_t *next) {
    size_t count = shared->count;
    while (*next < count && shared->points[*next].clock < clock) {
        ++*next;
    }
    Point before = *next ? shared->points[*next - 1] : (Point){0, 0};
    if (*next == count) {
        return shared->is_complete ? (double)before.kept : -1;
    }
    Point after = shared->points[*next];
    double part = after.clock == clock
                      ? 1
                      : (double)(clock - before.clock) / (double)(after.clock - before.clock);
    return (double)before.kept + part * ((double)after.kept - (double)before.kept);
}

void anf_replay_finish(bool waits) {
    AnfCensus *censuses = anf_profile.censuses.items;
    size_t count = anf_profile.censuses.count;
    anf_replay_feed(NULL, 0);
    if (replay > 0 && !(waits && count && wait_until(censuses[count - 1].clock))) {
        kill(replay, SIGKILL);
        waitpid(replay, NULL, 0);
    }
    for (size_t i = 0, next = 0; i < count; i++) {
        double kept = (double)censuses[i].kept;
        double reachable = is_its_own_replay() ? kept
                           : replay > 0        ? interpolate(censuses[i].clock, &next)
                                               : -1;
        censuses[i].reachable = reachable >= 0 && reachable < kept ? kept : reachable;
    }
}
