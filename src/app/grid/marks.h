/* The findings on one node, arranged by the spot that they mark. */
#pragma once

#include <gtk/gtk.h>

#include "app/session/ibiscope-findings.h"
#include "plot/figure.h"

typedef struct {
  IbisSeverity severity; /* the worst */
  guint n_findings;
  GString *messages; /* one to a line */
} IbiscopeMark;

typedef struct IbiscopeMarks IbiscopeMarks;

/* @node is of @snapshot. @findings may be about an earlier snapshot: their marks then stay in
 * place until the next report. */
IbiscopeMarks *ibiscope_marks_new(IbiscopeFindings *findings, const IbisSnapshot *snapshot,
                                  const IbisNode *node);
void ibiscope_marks_free(IbiscopeMarks *marks);

/* These return NULL where nothing was found. A @cell of -1 asks for the row as a whole, and a NULL
 * @param for the keyword itself. */
const IbiscopeMark *ibiscope_marks_cell(const IbiscopeMarks *marks, guint row, int cell);
const IbiscopeMark *ibiscope_marks_param(const IbiscopeMarks *marks, const IbisParam *param);

/* Those of ibiscope_marks_param() that are about @corner, or about no corner in particular. */
const IbiscopeMark *ibiscope_marks_corner(const IbiscopeMarks *marks, const IbisParam *param,
                                          IbisCorner corner);

/* All the node's findings together. */
const IbiscopeMark *ibiscope_marks_all(const IbiscopeMarks *marks);

/* Of IbisRowFinding, for a plot. Its messages last until the findings change. */
const GArray *ibiscope_marks_rows(const IbiscopeMarks *marks);

/* Styles @widget as @mark, or as unmarked for NULL, and describes it to assistive technology. */
void ibiscope_mark_apply(const IbiscopeMark *mark, GtkWidget *widget);

void ibiscope_set_css_class(GtkWidget *widget, const char *name, gboolean wanted);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(IbiscopeMarks, ibiscope_marks_free)
