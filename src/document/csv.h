/* Writes CSV as RFC 4180 has it, in UTF-8, for scripts and spreadsheets alike, and reads it as
 * spreadsheets write it. */
#pragma once

#include "document/text.h"

typedef struct IbisCsv IbisCsv;

IbisCsv *ibis_csv_new(void);

/* For the clipboard: tabs part the fields and line feeds the rows. */
IbisCsv *ibis_csv_new_tabbed(void);

/* Text that a spreadsheet would take for a formula gains a leading apostrophe. So does text that
 * starts with one, so a reader gets the original by dropping the first. */
void ibis_csv_add_text(IbisCsv *csv, IbisText text);

/* The same, and also for a name that a spreadsheet would respell as a number, date or truth value,
 * such as 1E3, 007 or DEC1. */
void ibis_csv_add_name(IbisCsv *csv, IbisText name);

/* A number as the file spells it. One with a scale or unit, such as -40mA, counts as text. */
void ibis_csv_add_spelt_number(IbisCsv *csv, IbisText number);

/* Exactly, in base units; NA for NaN. */
void ibis_csv_add_number(IbisCsv *csv, double value);

void ibis_csv_end_row(IbisCsv *csv);

/* Frees @csv and returns what was written. */
GBytes *ibis_csv_finish(IbisCsv *csv);

/* Whether @text is a number with no scale or unit, which is all that a spreadsheet can read. */
gboolean ibis_csv_is_plain_number(IbisText text);

typedef struct {
  guint line;               /* on which it starts, from 1 */
  GPtrArray *fields;        /* UTF-8, trimmed, and without the apostrophe that marks text */
  gboolean has_stray_quote; /* a field opens a quote and does not close it; it is kept as it is */
} IbisCsvRecord;

/* Every IbisCsvRecord of @text, which may be in a legacy code page. Unref the array. */
GPtrArray *ibis_csv_read(IbisText text, char separator);

/* "" beyond the last. */
const char *ibis_csv_field(const IbisCsvRecord *record, guint position);

/* How many fields there are up to the last that is not empty. */
guint ibis_csv_width(const IbisCsvRecord *record);
