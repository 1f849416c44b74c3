/* Finds the memory that the process may use, from which the default caps follow. It runs at every
   start, so it keeps to system calls and leaves stdio's buffers alone. */
#include "runtime/gc/allowance.h"

#include <fcntl.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { LONGEST_PATH = 4096, LONGEST_NAME = 64 };

static size_t least(size_t first, size_t second) {
    return first < second ? first : second;
}

static bool read_text(const char *path, char *text, size_t size) {
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) {
        return false;
    }
    ssize_t length = read(file, text, size - 1);
    close(file);
    text[length > 0 ? length : 0] = '\0';
    return length > 0;
}

static size_t number_in_file(const char *path) {
    char text[LONGEST_NAME];
    bool is_number = read_text(path, text, sizeof text) && text[0] >= '1' && text[0] <= '9';
    return is_number ? strtoull(text, NULL, 10) : SIZE_MAX;
}

/* A group is bound by the limits of its ancestors too. */
static size_t group_limit(const char *mount, const char *group, const char *file) {
    char path[LONGEST_PATH + 2 * LONGEST_NAME];
    char *root = stpcpy(path, mount);
    char *end = stpcpy(root, strcmp(group, "/") == 0 ? "" : group);
    size_t limit = SIZE_MAX;
    while (end) {
        memcpy(end, file, strlen(file) + 1);
        limit = least(limit, number_in_file(path));
        *end = '\0';
        end = strrchr(root, '/');
    }
    return limit;
}

/* Each line is ID:CONTROLLERS:PATH, with no controllers in version 2. */
static size_t control_group_limit(void) {
    char text[LONGEST_PATH];
    size_t limit = SIZE_MAX;
    if (!read_text("/proc/self/cgroup", text, sizeof text)) {
        return limit;
    }
    char *rest = NULL;
    for (char *line = strtok_r(text, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *controllers = strchr(line, ':');
        char *group = controllers ? strchr(++controllers, ':') : NULL;
        if (!group) {
            continue;
        }
        *group++ = '\0';
        if (!*controllers) {
            limit = least(limit, group_limit("/sys/fs/cgroup", group, "/memory.max"));
        } else if (strstr(controllers, "memory")) {
            limit =
                least(limit, group_limit("/sys/fs/cgroup/memory", group, "/memory.limit_in_bytes"));
        }
    }
    return limit;
}

static size_t resource_limit(int resource) {
    struct rlimit limit;
    bool is_limited = getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return is_limited ? limit.rlim_cur : SIZE_MAX;
}

size_t anf_memory_allowance(void) {
    long pages = sysconf(_SC_PHYS_PAGES);
    size_t physical = pages > 0 ? (size_t)pages * (size_t)sysconf(_SC_PAGESIZE) : (size_t)1 << 32;
    size_t limits = least(resource_limit(RLIMIT_AS), resource_limit(RLIMIT_DATA));
    return least(least(physical, limits), control_group_limit());
}
