#include "app/grid/marks.h"

#define MAX_MESSAGES 5

/* Spots outside the rows are keyed as cells of rows that cannot exist. */
enum {
  ROW_OF_PARAMS = -1,
  ROW_OF_ALL = -2,
  ROW_OF_TYP = -3, /* and the other corners below it */
};

struct IbiscopeMarks {
  const IbisNode *node;
  GHashTable *by_spot;
  GArray *rows;
};

static const char *const severity_classes[IBIS_N_SEVERITIES] = {
  [IBIS_SEVERITY_NOTE] = "has-note",
  [IBIS_SEVERITY_WARNING] = "has-warning",
  [IBIS_SEVERITY_ERROR] = "has-error",
};

static guint64
spot_key(int row, int cell) {
  return (guint64)(guint32)cell << 32U | (guint32)row;
}

static IbiscopeMark *
find_mark(const IbiscopeMarks *marks, int row, int cell) {
  guint64 key = spot_key(row, cell);
  return g_hash_table_lookup(marks->by_spot, &key);
}

static void
free_mark(gpointer data) {
  IbiscopeMark *mark = data;
  g_string_free(mark->messages, TRUE);
  g_free(mark);
}

static void
add_finding(IbiscopeMarks *marks, int row, int cell, const IbisFinding *finding) {
  IbiscopeMark *mark = find_mark(marks, row, cell);
  if (!mark) {
    guint64 key = spot_key(row, cell);
    mark = g_new0(IbiscopeMark, 1);
    mark->messages = g_string_new(finding->message);
    g_hash_table_insert(marks->by_spot, g_memdup2(&key, sizeof key), mark);
  } else if (mark->n_findings <= MAX_MESSAGES) {
    g_string_append_c(mark->messages, '\n');
    g_string_append(mark->messages, mark->n_findings < MAX_MESSAGES ? finding->message : "…");
  }
  mark->severity = MAX(mark->severity, finding->severity);
  mark->n_findings++;
}

static int
param_position(const IbisNode *node, const IbisParam *param) {
  return param ? (int)(param - node->params) : -1;
}

static void
add_param_finding(IbiscopeMarks *marks, const IbisFinding *finding) {
  int position = param_position(finding->node, finding->param);
  add_finding(marks, ROW_OF_PARAMS, position, finding);
  IBIS_FOR_EACH_CORNER (corner)
    if (finding->corner == corner || finding->corner == IBIS_CORNER_NONE)
      add_finding(marks, ROW_OF_TYP - corner, position, finding);
}

static void
add_row_finding(IbiscopeMarks *marks, const IbisFinding *finding) {
  int n_columns = (int)ibis_keyword_n_columns(finding->node->keyword);
  IbisRowFinding in_row = {finding->row, finding->corner, finding->severity, finding->message};
  add_finding(marks, finding->row, finding->cell < n_columns ? finding->cell : -1, finding);
  g_array_append_val(marks->rows, in_row);
}

static void
add_findings(IbiscopeMarks *marks, const GPtrArray *shown, const IbisNode *checked) {
  for (guint i = 0; i < shown->len; i++) {
    const IbisFinding *finding = shown->pdata[i];
    if (finding->node != checked)
      continue;
    add_finding(marks, ROW_OF_ALL, -1, finding);
    if (finding->row < 0)
      add_param_finding(marks, finding);
    else
      add_row_finding(marks, finding);
  }
}

IbiscopeMarks *
ibiscope_marks_new(IbiscopeFindings *findings, const IbisSnapshot *snapshot, const IbisNode *node) {
  IbiscopeMarks *marks = g_new0(IbiscopeMarks, 1);
  marks->node = node;
  marks->by_spot = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, free_mark);
  marks->rows = g_array_new(FALSE, FALSE, sizeof(IbisRowFinding));
  const IbisReport *report = ibiscope_findings_get_report(findings);
  if (!report || !node)
    return marks;

  const IbisSnapshot *earlier = ibis_report_snapshot(report);
  const IbisNode *checked =
    earlier == snapshot ? node : ibis_snapshot_counterpart(earlier, snapshot, node);
  if (checked)
    add_findings(marks, ibiscope_findings_get_shown(findings), checked);
  return marks;
}

void
ibiscope_marks_free(IbiscopeMarks *marks) {
  g_hash_table_unref(marks->by_spot);
  g_array_unref(marks->rows);
  g_free(marks);
}

const IbiscopeMark *
ibiscope_marks_cell(const IbiscopeMarks *marks, guint row, int cell) {
  return find_mark(marks, (int)row, cell);
}

const IbiscopeMark *
ibiscope_marks_param(const IbiscopeMarks *marks, const IbisParam *param) {
  return find_mark(marks, ROW_OF_PARAMS, param_position(marks->node, param));
}

const IbiscopeMark *
ibiscope_marks_corner(const IbiscopeMarks *marks, const IbisParam *param, IbisCorner corner) {
  return find_mark(marks, ROW_OF_TYP - corner, param_position(marks->node, param));
}

const IbiscopeMark *
ibiscope_marks_all(const IbiscopeMarks *marks) {
  return find_mark(marks, ROW_OF_ALL, -1);
}

const GArray *
ibiscope_marks_rows(const IbiscopeMarks *marks) {
  return marks->rows;
}

void
ibiscope_set_css_class(GtkWidget *widget, const char *name, gboolean wanted) {
  if (wanted)
    gtk_widget_add_css_class(widget, name);
  else
    gtk_widget_remove_css_class(widget, name);
}

void
ibiscope_mark_apply(const IbiscopeMark *mark, GtkWidget *widget) {
  if (!mark && !gtk_widget_has_css_class(widget, "marked"))
    return;

  ibiscope_set_css_class(widget, "marked", mark != NULL);
  for (IbisSeverity severity = 0; severity < IBIS_N_SEVERITIES; severity++)
    ibiscope_set_css_class(widget, severity_classes[severity], mark && mark->severity == severity);
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 mark ? mark->messages->str : "", -1);
}
