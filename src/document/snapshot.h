/* The whole file at one moment: an immutable list of shared sections, safe on any thread. */
#pragma once

#include <gio/gio.h>

#include "document/encoding.h"
#include "document/section.h"

#define IBIS_MAX_FILE_SIZE ((gsize)1 << 30)
#define IBIS_MAX_LINE_LENGTH ((gsize)1 << 20)

typedef struct IbisSnapshot IbisSnapshot;

/* Parses @text, which is decoded already, on all cores. It never fails, but returns NULL once
 * @cancellable is cancelled. */
IbisSnapshot *ibis_snapshot_new(const IbisGrammar *grammar, GBytes *text, IbisEncoding encoding,
                                GCancellable *cancellable);
IbisSnapshot *ibis_snapshot_ref(IbisSnapshot *snapshot);
void ibis_snapshot_unref(IbisSnapshot *snapshot);

const IbisGrammar *ibis_snapshot_grammar(const IbisSnapshot *snapshot);
IbisEncoding ibis_snapshot_encoding(const IbisSnapshot *snapshot);
IbisVersion ibis_snapshot_version(const IbisSnapshot *snapshot);

/* Bytes of decoded text; offsets count in these. */
gsize ibis_snapshot_length(const IbisSnapshot *snapshot);
guint ibis_snapshot_n_lines(const IbisSnapshot *snapshot);

guint ibis_snapshot_n_sections(const IbisSnapshot *snapshot);
const IbisSection *ibis_snapshot_section(const IbisSnapshot *snapshot, guint index);

/* -1 if @section is not part of @snapshot. */
int ibis_snapshot_section_index(const IbisSnapshot *snapshot, const IbisSection *section);

/* The top-level nodes in file order. The snapshot owns the array. */
const IbisNode *const *ibis_snapshot_roots(const IbisSnapshot *snapshot, guint *n_roots);

/* The first top-level node with that keyword, or NULL. */
const IbisNode *ibis_snapshot_first(const IbisSnapshot *snapshot, guint keyword_id);

/* The first top-level node with that keyword and exactly that name, or NULL. It takes no search. */
const IbisNode *ibis_snapshot_find(const IbisSnapshot *snapshot, guint keyword_id, IbisText name);

/* The line of the file, from 1, for a line of @section, from 0. */
guint ibis_snapshot_line(const IbisSnapshot *snapshot, const IbisSection *section, guint line);

/* The line of the file, from 1, that holds @node's keyword. */
guint ibis_snapshot_node_line(const IbisSnapshot *snapshot, const IbisNode *node);

/* The innermost node whose lines include that line of the file, or NULL. */
const IbisNode *ibis_snapshot_node_at_line(const IbisSnapshot *snapshot, guint line);

/* The offset of @at, which points into @section. */
gsize ibis_snapshot_offset(const IbisSnapshot *snapshot, const IbisSection *section,
                           const char *at);

/* The offset at which that line of the file starts; the length for a line past the last. */
gsize ibis_snapshot_line_offset(const IbisSnapshot *snapshot, guint line);

/* A copy of the decoded text from offset @start up to @end. */
GBytes *ibis_snapshot_slice(const IbisSnapshot *snapshot, gsize start, gsize end);

/* The node of @snapshot that @node of @old became, or NULL if it is gone. This is how a selection
 * survives an edit. */
const IbisNode *ibis_snapshot_counterpart(const IbisSnapshot *snapshot, const IbisSnapshot *old,
                                          const IbisNode *node);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbisSnapshot, ibis_snapshot_unref)
