; The same leaks as in tables-alone.scm, with no help from the optimiser.
; test-rts: --max-heap=4m --simplify=off
; test-flags: -O0
(include "tables-alone.scm")
