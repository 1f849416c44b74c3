#!/bin/sh
# Clang keeps tail calls without optimisation, and is then several times as fast.
exec clang "$@" -O0 -fno-asynchronous-unwind-tables
