/* A list of text replacements in one snapshot, which together give the next. */
#pragma once

#include "document/snapshot.h"

typedef struct IbisEdit IbisEdit;

IbisEdit *ibis_edit_new(IbisSnapshot *snapshot);
void ibis_edit_free(IbisEdit *edit);

IbisSnapshot *ibis_edit_snapshot(const IbisEdit *edit);
gboolean ibis_edit_is_empty(const IbisEdit *edit);

/* Offsets always count in the edit's snapshot, whatever was replaced before. Ranges must not
 * overlap; insertions at one place keep their order. @text is copied. */
void ibis_edit_replace_range(IbisEdit *edit, gsize offset, gsize length, IbisText text);

/* The same for @span, which points into @section. */
void ibis_edit_replace(IbisEdit *edit, const IbisSection *section, IbisText span, IbisText text);

/* The edited snapshot. It shares every section that the edit cannot have changed. */
IbisSnapshot *ibis_edit_apply(IbisEdit *edit);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisEdit, ibis_edit_free)
