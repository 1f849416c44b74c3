#include "runtime/watcher.h"

const AnfWatcher *anf_watcher;
