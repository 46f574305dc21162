/* The file "edits" of a draft: what the draft is, and how its text differs from its base. */
#pragma once

#include "document/draft.h"

typedef struct {
  char *path; /* may be NULL */
  char *title;
  char *format;
  gint64 time;
  guint base_number;
  char *base_digest;
  IbisEncoding base_encoding;
  IbisEncoding encoding;
  GBytes *replacements;
} IbisDraftEdits;

GBytes *ibis_draft_edits_serialize(const IbisDraftState *state, guint base_number,
                                   const char *base_digest);
IbisDraftEdits *ibis_draft_edits_parse(GBytes *file, GError **error);
void ibis_draft_edits_free(IbisDraftEdits *edits);

/* The edited snapshot. */
IbisSnapshot *ibis_draft_edits_apply(const IbisDraftEdits *edits, IbisSnapshot *base,
                                     GError **error);

/* Sets @error and returns NULL. */
gpointer ibis_draft_fail_as_damaged(GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisDraftEdits, ibis_draft_edits_free)
