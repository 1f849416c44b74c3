/* Standard output.

   Note [Prompt output]
   Output is buffered, yet what is printed must appear without waiting for a slow remainder, which
   may be a loop that never allocates or calls the runtime. So the printer starts a one-shot timer
   when it leaves text behind, and the timer's handler writes that text. The printer only appends,
   and publishes the new length last, so the handler needs no lock. The timer counts the process's
   own CPU time: it interrupts no system call, and a read that may block flushes for itself.
   Flushing before each thunk that the printer forces would instead cost a system call an item. */
#include "runtime/core/options.h"
#include "runtime/io/ports.h"
#include "runtime/library/library.h"
#include "runtime/library/primitive.h"

#include <errno.h>
#include <fcntl.h>
#include <fenv.h>
#include <poll.h>
#include <signal.h>
#include <sys/time.h>
#include <unistd.h>

enum { CAPACITY = 1 << 16, DELAY_MICROSECONDS = 20000, LARGEST_EXIT_CODE = 255 };

static char buffer[CAPACITY];
static volatile size_t written; /* of the buffer */
static volatile sig_atomic_t is_flushing, timer_is_set;
static volatile sig_atomic_t failure; /* the errno of a failed write; none is tried after it */
static volatile sig_atomic_t failure_is_reported;

int anf_write_fully(int descriptor, const char *bytes, size_t length) {
    while (length > 0) {
        ssize_t count = write(descriptor, bytes, length);
        if (count >= 0) {
            bytes += count;
            length -= (size_t)count;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){descriptor, POLLOUT, 0}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

static void write_pending(void) {
    size_t filled = anf_standard_output.filled;
    if (!failure) {
        failure = anf_write_fully(STDOUT_FILENO, buffer + written, filled - written);
    }
    written = filled;
}

/* Gives the exit code. A reader that has gone has all it wants, which is no error. */
static int report_failure(void) {
    if (failure != EPIPE && !failure_is_reported) {
        const char *parts[] = {anf_options.program_name ? anf_options.program_name : "program",
                               ": error: cannot write to standard output: ", strerror(failure),
                               "\n"};
        for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
            anf_write_fully(STDERR_FILENO, parts[i], strlen(parts[i]));
        }
    }
    failure_is_reported = true;
    return failure == EPIPE ? 0 : ANF_EXIT_ERROR;
}

static bool start_timer(void) {
    return setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value.tv_usec = DELAY_MICROSECONDS},
                     NULL) == 0;
}

/* A handler cannot end the program in good order. After a failed write it leaves that to the
   printer, and gives up on the statistics only if the program prints nothing for one more delay. */
static void on_timer(int signal_number ANF_UNUSED) {
    timer_is_set = false;
    if (is_flushing || failure_is_reported) {
        return;
    }
    if (failure) {
        _exit(report_failure());
    }
    int saved = errno;
    write_pending();
    if (failure) {
        start_timer();
    }
    errno = saved;
}

bool anf_output_flush(void) {
    is_flushing = true;
    write_pending();
    anf_standard_output.filled = 0;
    written = 0;
    bool is_well = !failure || report_failure() == 0;
    is_flushing = false;
    return is_well;
}

void anf_output_drain(void) {
    anf_output_flush();
    if (failure) {
        anf_exit(report_failure());
    }
}

static void flush_soon(AnfSink *sink) {
    if (ANF_LIKELY(timer_is_set) || (sink->filled == written && !failure)) {
        return;
    }
    timer_is_set = true;
    if (failure || !start_timer()) {
        timer_is_set = false;
        anf_output_drain();
    }
}

static void drain(AnfSink *sink ANF_UNUSED) {
    anf_output_drain();
}

AnfSink anf_standard_output = {
    .bytes = buffer, .capacity = CAPACITY, .drain = drain, .pause = flush_soon};

/* A file that the program opens must not take the number of a closed standard one. What stands in
   is open the wrong way, so that using it fails as before. */
static void reserve_standard_files(void) {
    static const int wrong_ways[] = {O_WRONLY, O_RDONLY, O_RDONLY};
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++) {
        if (fcntl(descriptor, F_GETFD) < 0) {
            open("/dev/null", wrong_ways[descriptor]);
        }
    }
}

void anf_library_start(void) {
    reserve_standard_files();
    fesetenv(FE_DFL_ENV); /* linking with -Ofast makes the processor round tiny floats to zero */
    struct sigaction ignore = {.sa_handler = SIG_IGN};
    sigaction(SIGPIPE, &ignore, NULL);
    sigaction(SIGXFSZ, &ignore, NULL);
    struct sigaction flush = {.sa_handler = on_timer, .sa_flags = SA_RESTART | SA_ONSTACK};
    sigaction(SIGVTALRM, &flush, NULL);
    sigset_t timer;
    sigemptyset(&timer);
    sigaddset(&timer, SIGVTALRM);
    sigprocmask(SIG_UNBLOCK, &timer, NULL);
}

ANF_PRIMITIVE_1(exit, status) {
    if (anf_has_byte(status, ANF_BOOLEAN_BYTE)) {
        status = ANF_INTEGER(status == ANF_TRUE ? 0 : ANF_EXIT_ERROR);
    }
    if (!anf_is_integer(status) || (uint64_t)anf_integer_of(status) > LARGEST_EXIT_CODE) {
        return anf_expected("a boolean or an exit code from 0 to 255", status);
    }
    anf_close_outputs();
    anf_exit((int)anf_integer_of(status));
}
