/* The pieces of an edit that keep the file's own layout and line ends. Each adds replacements to
 * @edit, so that several make one undo step. Their text must already be fit for the file. */
#pragma once

#include "document/edit.h"

/* Whether @value, as UTF-8, can stand at @at in @section without breaking its line. Fails with
 * IBIS_ERROR_INVALID_VALUE and the reason. */
gboolean ibis_value_fits(const IbisSection *section, const char *at, const char *value,
                         gboolean takes_blanks, GError **error);

/* The screen column of @at in its line, from 0, with tabs 8 wide. */
gsize ibis_screen_column(const IbisSection *section, const char *at);

/* The line end in use at @at: that of its line, or else of the nearest line before it. */
const char *ibis_line_end_at(const IbisSnapshot *snapshot, const IbisSection *section,
                             const char *at);

/* Replaces @span, and takes up the change of width in the spaces after it, so that what follows
 * stays in its column where it can. Tabs are left alone. */
void ibis_edit_replace_aligned(IbisEdit *edit, const IbisSection *section, IbisText span,
                               IbisText text);

/* @lines are parted by line feeds, with none after the last. They go before or after the line that
 * holds @at. */
void ibis_edit_insert_before(IbisEdit *edit, const IbisSection *section, const char *at,
                             IbisText lines);
void ibis_edit_insert_after(IbisEdit *edit, const IbisSection *section, const char *at,
                            IbisText lines);

/* Removes the line that holds @at, with its comment and line end. */
void ibis_edit_delete_line(IbisEdit *edit, const IbisSection *section, const char *at);

/* A byte on the last line of @node's own body that has text, before any comments that trail it;
 * with
 * @with_children, of the last of its descendants. New lines go after it. */
const char *ibis_node_last_text(const IbisNode *node, gboolean with_children);
