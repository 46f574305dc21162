/* One run of the rules, on a section or on the file. Once it has ended it is immutable, and reports
 * share it for as long as it holds. */
#pragma once

#include "check/check.h"
#include "check/report.h"
#include "format/matrix-cache.h"

typedef struct {
  const IbisRule *rule;
  IbisSeverity severity;
  guint count;
} IbisTally;

struct IbisCheck {
  const IbisSnapshot *snapshot; /* only while it runs */
  IbisNeighbours *neighbours;   /* only while it runs on the file */
  IbisMatrixCache *matrices;    /* only while it runs on a section */
  GArray *findings;             /* whose lines are still those of their sections */
  GArray *tallies;
  GArray *lookups;
  GStringChunk *names;    /* of the look-ups; may be NULL */
  IbisTextMap *looked_up; /* only while it runs */
  GHashTable *indices;    /* from a table to its IbisTextMap; only while it runs, and may be NULL */
  GHashTable *cells;      /* from a table to its IbisCells, likewise */
  guint n_hints;
  IbisText last_line;         /* of the last finding, since many may share a long one */
  const IbisSection *section; /* NULL in a run on the file */
  guint n_preamble_lines;     /* of @section */
  gboolean is_volatile;       /* it depends on more than its look-ups */
};

IbisCheck *ibis_check_run_section(const IbisSnapshot *snapshot, const GPtrArray *families,
                                  const IbisSection *section, IbisMatrixCache *matrices);
IbisCheck *ibis_check_run_file(const IbisSnapshot *snapshot, const GPtrArray *families,
                               const char *path, IbisNeighbours *neighbours);
IbisCheck *ibis_check_ref(IbisCheck *check);
void ibis_check_unref(IbisCheck *check);

/* Whether the same section would get the same findings in @snapshot. */
gboolean ibis_check_still_holds(const IbisCheck *check, const IbisSnapshot *snapshot);

/* The entry for that rule and severity, added if need be. */
IbisTally *ibis_tallies_get(GArray *tallies, const IbisRule *rule, IbisSeverity severity);
