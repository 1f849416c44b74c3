/* Data built outside the heap, to be moved into it with one allocation.

   Reading a datum consumes input, and a primitive must be able to run again after a collection. So
   the reader builds an image, which waits until the heap has room. In an image a pointer is a
   tagged offset from its start. */
#ifndef IO_IMAGE_H
#define IO_IMAGE_H

#include "runtime/abi/anfrt.h"
#include "runtime/library/buffer.h"
#include "runtime/library/integers.h"

typedef struct {
    AnfBuffer words;
    AnfBuffer pointers; /* the index of each word that is one */
} AnfImage;

AnfValue anf_image_pair(AnfImage *image, AnfValue car, AnfValue cdr);
AnfValue anf_image_vector(AnfImage *image, const AnfValue *elements, size_t count);
AnfValue anf_image_float(AnfImage *image, double number);
/* Of one that is not immediate. */
AnfValue anf_image_integer(AnfImage *image, AnfInteger large);
AnfValue anf_image_string(AnfImage *image, const char *utf8, size_t length);
AnfValue anf_image_symbol(AnfImage *image, const char *utf8, size_t length);

/* Moves the image into the heap, and gives what `root` has become. If there is no room it gives
   ANF_FAILED, and leaves the image as it is. */
AnfValue anf_image_install(AnfImage *image, AnfValue root);

#endif
