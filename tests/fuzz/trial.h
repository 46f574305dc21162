/* One input on its way through the core, and the stages that the targets share. A stage aborts
 * where a law is broken. */
#pragma once

#include "check/report.h"

typedef struct {
  GBytes *input;
  IbisText text;      /* of @input */
  const char *folder; /* private, with copies of the examples as neighbours */
  GRand *random;      /* seeded from @input, so that a find can be repeated */
  gboolean is_thorough;
} Trial;

typedef struct {
  const char *name;
  const char *const *examples; /* NULL-terminated paths from the project's root */
  void (*run)(Trial *trial);
} FuzzTarget;

/* Each program defines it. */
extern const FuzzTarget fuzz_target;

/* Makes warnings fatal, and returns the private folder, which lasts until the program exits. */
const char *trial_prepare(void);
void trial_run(const guint8 *data, gsize size, gboolean is_thorough);

/* From 0 up to @count, which is not 0. */
guint trial_pick(Trial *trial, gsize count);

/* Whether to take a costly step: once in @odds, and always in a thorough trial. */
gboolean trial_affords(Trial *trial, guint odds);

/* A word of the input or an awkward value, as UTF-8. Free it. */
char *trial_value(Trial *trial);

/* Each frees what it is given, which may be NULL. Text for people must be UTF-8. */
void trial_take_text(char *text);
void trial_take_bytes(GBytes *bytes);

/* Opens @file as if it were called @name, and takes it through every stage below. Returns its
 * report, or NULL if it is refused. */
IbisReport *trial_file(Trial *trial, GBytes *file, const char *name);

/* Analyses, figures, diagrams and exports. */
void trial_show(Trial *trial, IbisSnapshot *snapshot, const char *path);
void trial_show_connector(Trial *trial, IbisSnapshot *snapshot, const IbisNode *model);

/* The quality checklist, its report, and subcircuits. */
void trial_deliver(Trial *trial, IbisReport *report, const char *path);

/* Makes some edits, and judges each outcome. */
void trial_edit(Trial *trial, IbisReport *report, const char *path);

/* Checks @edited, which may be NULL, in the light of @before. The tree and the findings must equal
 * those of its text read afresh. */
void trial_judge_edit(Trial *trial, IbisReport *before, IbisSnapshot *edited, const char *path);

/* Every node in file order. Unref the array. */
GPtrArray *trial_nodes(const IbisSnapshot *snapshot);
