#include "runtime/core/watcher.h"

const AnfWatcher *anf_watcher;
