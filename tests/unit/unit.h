/* Each unit test program defines this; main.c runs it. */
#ifndef UNIT_UNIT_H
#define UNIT_UNIT_H

#include <check.h>

Suite *unit_suite(void);

#endif
