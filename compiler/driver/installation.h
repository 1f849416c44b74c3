/* Where the compiler's own files are, in a build tree or an installation that may have moved. */
#ifndef DRIVER_INSTALLATION_H
#define DRIVER_INSTALLATION_H

#include "support/arena.h"

/* The folder of the running program. */
const char *own_folder(Arena *arena);
/* Where an installed folder is now, if it has moved with the running program. */
const char *relocated(Arena *arena, const char *folder);

#endif
