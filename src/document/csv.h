/* Writes CSV as RFC 4180 has it, in UTF-8, for scripts and spreadsheets alike. */
#pragma once

#include "document/text.h"

typedef struct IbisCsv IbisCsv;

IbisCsv *ibis_csv_new(void);

/* Text that a spreadsheet would take for a formula gains a leading apostrophe. So does text that
 * starts with one, so a reader gets the original by dropping the first. */
void ibis_csv_add_text(IbisCsv *csv, IbisText text);

/* Exactly, in base units; NA for NaN. */
void ibis_csv_add_number(IbisCsv *csv, double value);

void ibis_csv_end_row(IbisCsv *csv);

/* Frees @csv and returns what was written. */
GBytes *ibis_csv_finish(IbisCsv *csv);
