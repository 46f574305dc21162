/* Tables as data for other programs. */
#pragma once

#include "document/csv.h"
#include "document/snapshot.h"

typedef enum {
  IBIS_DATUM_ABSENT,
  IBIS_DATUM_NUMBER, /* NaN for NA */
  IBIS_DATUM_TEXT,   /* a name, or what stands where a number should */
} IbisDatumKind;

typedef struct {
  IbisDatumKind kind;
  double number;
  IbisText text;
} IbisDatum;

gboolean ibis_field_is_numeric(const IbisField *field);

/* What @text means as a value of @field. A name stays text even when it is all digits. */
IbisDatum ibis_field_datum(const IbisField *field, IbisText text);
IbisDatum ibis_table_datum(const IbisNode *table, guint row, guint column);

/* Whether @node has rows under named columns. @node may be NULL. */
gboolean ibis_table_can_export(const IbisNode *node);

/* CSV of the rows as the file has them, under the keyword's column names. */
GBytes *ibis_table_to_csv(const IbisNode *table);

/* The same, with each cell as @write_cell adds it. */
typedef void (*IbisCellWriter)(IbisCsv *csv, const IbisNode *table, guint row, guint column);
GBytes *ibis_table_to_csv_with(const IbisNode *table, IbisCellWriter write_cell);

/* In the "source" column of a list of pins, marks values that an import must not put into [Pin]. */
#define IBIS_SOURCE_PACKAGE_MODEL "package-model"
