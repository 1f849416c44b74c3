/* What the primitives on files, streams and terminals share. */
#ifndef IO_DESCRIPTORS_H
#define IO_DESCRIPTORS_H

#include "runtime/abi/anfrt.h"

/* The permissions of a new file. */
enum { ANF_SHARED_FILE = 0666, ANF_PRIVATE_FILE = 0600 };

/* These two are false after noting the failure. */
bool anf_expect_file(AnfValue file);
bool anf_expect_choice(AnfValue choice, size_t count, const char *what);

/* -1, which the system refuses as it should, if the program has no such file. */
int anf_descriptor_of(AnfValue file);
/* A system call's result, or minus its errno. */
AnfValue anf_outcome(int64_t result);

/* As open, read and close, for the program's own files. */
int anf_open_descriptor(const char *path, int flags, unsigned permissions);
int64_t anf_read_descriptor(int descriptor, char *into, size_t wanted);
int anf_close_descriptor(int descriptor);

/* terminal.c: undoes what the program has set on the standard files. */
void anf_restore_terminals(void);

#endif
