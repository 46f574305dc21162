/* How the text of one snapshot differs from that of another. */
#pragma once

#include "document/snapshot.h"

/* @removed stands at @offset in the old text, and @added takes its place. */
typedef void (*IbisChangeFunc)(gsize offset, IbisText removed, IbisText added, gpointer user_data);

/* In file order, and at most one for each section. Shared sections are not even looked at. */
void ibis_for_each_change(const IbisSnapshot *before, const IbisSnapshot *after,
                          IbisChangeFunc func, gpointer user_data);

/* Those changes, kept without either snapshot. */
typedef struct IbisDelta IbisDelta;

/* NULL if the two differ in format or encoding, or by more than @max_bytes. */
IbisDelta *ibis_delta_new(const IbisSnapshot *before, const IbisSnapshot *after, gsize max_bytes);
void ibis_delta_free(IbisDelta *delta);

/* A new snapshot with the other side's text. */
IbisSnapshot *ibis_delta_apply(const IbisDelta *delta, IbisSnapshot *before);
IbisSnapshot *ibis_delta_revert(const IbisDelta *delta, IbisSnapshot *after);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisDelta, ibis_delta_free)
