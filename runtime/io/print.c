/* The printer. It forces each part as it comes to it, and follows Note [Walks]: a frame is a value
   and the task that waits to be done with it. */
#include "runtime/io/ports.h"
#include "runtime/io/printer.h"
#include "runtime/library/library.h"
#include "runtime/library/primitive.h"
#include "runtime/library/utf8.h"

#include <stdio.h>

typedef enum {
    PRINT_VALUE,
    PRINT_FIELD, /* a space, then the value */
    PRINT_TAIL,  /* the rest of a list */
    /* The value is how many to print, so that data nested for ever on the right needs one frame. */
    CLOSE_PARENTHESES,
    CLOSE_RECORDS,
} Task;

static void defer(AnfPrinter *printer, Task task, AnfValue value) {
    anf_walk_push(&printer->walk, value, ANF_INTEGER(task));
}

static void defer_closing(AnfPrinter *printer, Task task) {
    int64_t count = 1;
    if (!anf_walk_is_done(&printer->walk)) {
        AnfStep below = anf_walk_pop(&printer->walk);
        if (below.second == ANF_INTEGER(task)) {
            count += anf_integer_of(below.first);
        } else {
            anf_walk_push(&printer->walk, below.first, below.second);
        }
    }
    defer(printer, task, ANF_INTEGER(count));
}

static AnfValue force(AnfPrinter *printer, AnfValue value) {
    if (anf_needs_forcing(value) || (printer->gathering && printer->gathering->overflow.length)) {
        printer->sink->pause(printer->sink);
        value = printer->gathering ? anf_gathering_force(printer->gathering, &printer->walk, value)
                                   : anf_walk_force(&printer->walk, value);
        anf_hp = printer->walk.hp;
    }
    return value;
}

AnfValue anf_printer_force(AnfPrinter *printer, AnfValue value) {
    return force(printer, value);
}

/* Prints the elements of a list from this pair on, until one of them needs a frame. */
static void print_elements(AnfPrinter *printer, AnfValue list) {
    AnfSink *sink = printer->sink;
    while (!sink->is_cut) {
        AnfFields pair = {anf_pair_words(list), 2};
        AnfValue element = anf_field_at(pair, ANF_FIELD_CAR);
        list = anf_field_at(pair, ANF_FIELD_CDR);
        if (!anf_is_leaf(element)) {
            if (list == ANF_NIL) {
                defer_closing(printer, CLOSE_PARENTHESES);
            } else {
                defer(printer, PRINT_TAIL, list);
            }
            defer(printer, PRINT_VALUE, element);
            return;
        }
        anf_put_atom(sink, element, printer->style);
        list = force(printer, list);
        if (!anf_is_pair(list)) {
            defer(printer, PRINT_TAIL, list);
            return;
        }
        anf_put_byte(sink, ' ');
    }
}

static void print_tail(AnfPrinter *printer, AnfValue tail) {
    if (anf_is_pair(tail)) {
        anf_put_byte(printer->sink, ' ');
        print_elements(printer, tail);
    } else if (tail == ANF_NIL) {
        anf_put_byte(printer->sink, ')');
    } else {
        anf_put_text(printer->sink, " .");
        defer_closing(printer, CLOSE_PARENTHESES);
        defer(printer, PRINT_FIELD, tail);
    }
}

/* The fields of a vector or record. `first` is the task for the first of them. */
static void print_fields(AnfPrinter *printer, AnfFields fields, Task first) {
    size_t done = 0;
    for (; done < fields.count && anf_is_leaf(anf_field_at(fields, done)); done++) {
        if (done || first == PRINT_FIELD) {
            anf_put_byte(printer->sink, ' ');
        }
        anf_put_atom(printer->sink, anf_field_at(fields, done), printer->style);
    }
    for (size_t i = fields.count; i-- > done;) {
        defer(printer, i ? PRINT_FIELD : first, anf_field_at(fields, i));
    }
}

static void print_value(AnfPrinter *printer, AnfValue value) {
    AnfSink *sink = printer->sink;
    if (anf_is_pair(value)) {
        anf_put_byte(sink, '(');
        print_elements(printer, value);
    } else if (anf_is_vector(value)) {
        anf_put_text(sink, "#(");
        defer_closing(printer, CLOSE_PARENTHESES);
        print_fields(printer, anf_fields_of(value), PRINT_VALUE);
    } else if (anf_has_kind(value, ANF_RECORD)) {
        const AnfInfo *info = anf_object_info(value);
        anf_put_text(sink, "#<");
        anf_put_text(sink, info == &anf_error_object_info ? "error" : info->name);
        defer_closing(printer, CLOSE_RECORDS);
        AnfFields fields = anf_fields_of(value);
        fields.count -= info == &anf_error_object_info; /* its kind is private */
        print_fields(printer, fields, PRINT_FIELD);
    } else {
        anf_put_atom(sink, value, printer->style);
    }
}

static void perform(AnfPrinter *printer, Task task, AnfValue value) {
    if (task == PRINT_TAIL) {
        print_tail(printer, value);
    } else if (task == CLOSE_PARENTHESES || task == CLOSE_RECORDS) {
        for (int64_t i = 0; i < anf_integer_of(value); i++) {
            anf_put_byte(printer->sink, task == CLOSE_RECORDS ? '>' : ')');
        }
    } else {
        if (task == PRINT_FIELD) {
            anf_put_byte(printer->sink, ' ');
        }
        print_value(printer, value);
    }
}

static void print(AnfPrinter *printer, AnfValue value) {
    AnfWalk *walk = &printer->walk;
    walk->base = walk->sp;
    print_value(printer, value);
    while (!anf_walk_is_done(walk)) {
        AnfStep step = anf_walk_pop(walk);
        if (!printer->sink->is_cut) {
            perform(printer, (Task)anf_integer_of(step.second), force(printer, step.first));
        }
    }
}

static AnfResult output(AnfValue *sp, AnfValue *hp, AnfValue value, AnfStyle style,
                        bool ends_line) {
    AnfSink *sink = anf_current_output;
    anf_hp = hp; /* kept up to date, because any write may end the program */
    if (anf_is_leaf(value)) {
        anf_put_atom(sink, value, style);
    } else {
        AnfPrinter printer = {{sp, sp, hp}, sink, .style = style};
        print(&printer, force(&printer, value));
        hp = printer.walk.hp;
    }
    if (ends_line) {
        anf_put_byte(sink, '\n');
    }
    sink->pause(sink);
    return (AnfResult){ANF_UNSPECIFIED, hp};
}

ANF_FORCING_1(write, value) {
    ANF_WAIT_UNTIL_NEEDED(value, no_second, no_third);
    return output(sp, hp, value, ANF_WRITTEN, false);
}

ANF_FORCING_1(display, value) {
    ANF_WAIT_UNTIL_NEEDED(value, no_second, no_third);
    /* A filter over characters comes here for each of them. */
    if (anf_is_char(value) && anf_payload_of(value) < ANF_ASCII_END) {
        anf_hp = hp;
        AnfSink *sink = anf_current_output;
        anf_put_byte(sink, (char)anf_payload_of(value));
        sink->pause(sink);
        return (AnfResult){ANF_UNSPECIFIED, hp};
    }
    return output(sp, hp, value, ANF_DISPLAYED, false);
}

ANF_FORCING_1(print, value) {
    ANF_WAIT_UNTIL_NEEDED(value, no_second, no_third);
    return value == ANF_UNSPECIFIED ? (AnfResult){ANF_UNSPECIFIED, hp}
                                    : output(sp, hp, value, ANF_WRITTEN, true);
}

enum { LONGEST_REPORT = 1000 };

/* The room that the text took is not given back, which bounds the whole report. */
static void write_report(AnfSink *sink) {
    (void)fwrite(sink->bytes, 1, sink->filled, stderr);
    sink->capacity -= sink->filled;
    sink->filled = 0;
}

AnfValue anf_print_keeping(AnfPrinter *printer, AnfValue value, AnfValue kept) {
    anf_walk_push(&printer->walk, kept, ANF_NIL);
    print(printer, force(printer, value));
    return anf_walk_pop(&printer->walk).first;
}

static void report_error_object(AnfPrinter *printer, AnfFields error) {
    printer->style = ANF_DISPLAYED;
    AnfValue irritants = anf_print_keeping(printer, anf_field_at(error, 0), anf_field_at(error, 1));
    printer->style = ANF_WRITTEN;
    while (!printer->sink->is_cut) {
        irritants = force(printer, irritants);
        if (!anf_is_pair(irritants)) {
            return;
        }
        AnfFields pair = anf_fields_of(irritants);
        anf_put_byte(printer->sink, ' ');
        irritants = anf_print_keeping(printer, anf_field_at(pair, ANF_FIELD_CAR),
                                      anf_field_at(pair, ANF_FIELD_CDR));
    }
}

AnfResult anf_report_raised(AnfValue *sp, AnfValue *hp, AnfValue raised) {
    char text[LONGEST_REPORT];
    AnfSink sink = {.bytes = text, .capacity = sizeof text, .pause = write_report};
    AnfPrinter printer = {{sp, sp, hp}, &sink, .style = ANF_WRITTEN};
    raised = force(&printer, raised);
    if (anf_has_info(raised, &anf_error_object_info)) {
        report_error_object(&printer, (AnfFields){anf_object_words(raised) + 1, 2});
    } else {
        print(&printer, raised);
    }
    write_report(&sink);
    if (sink.is_cut) {
        (void)fputs("...", stderr);
    }
    return (AnfResult){ANF_UNSPECIFIED, printer.walk.hp};
}
