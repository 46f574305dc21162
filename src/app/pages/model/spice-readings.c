#include "app/pages/model/spice-readings.h"

#include <glib/gi18n.h>

#define COLUMN_GAP 6

/* The readings that differ only in their corner. */
typedef struct {
  const IbisBenchReading *first;
  const IbisBenchReading *cells[IBIS_N_CORNERS];
} Line;

/* Keeps the lines of one subject together. */
static Line *
line_for(GArray *lines, const IbisBenchReading *reading, guint column) {
  guint position = lines->len;
  for (guint i = 0; i < lines->len; i++) {
    Line *line = &g_array_index(lines, Line, i);
    if (g_strcmp0(line->first->subject, reading->subject) != 0)
      continue;
    if (g_str_equal(line->first->label, reading->label) && !line->cells[column])
      return line;
    position = i + 1;
  }
  g_array_insert_vals(lines, position, &(Line){reading}, 1);
  return &g_array_index(lines, Line, position);
}

static GtkWidget *
label_new(const char *text, const char *style) {
  GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "yalign", 0.0,
                                  "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
  gtk_widget_add_css_class(label, style);
  return label;
}

/* @limit may be NULL. */
static GtkWidget *
with_limit(GtkWidget *label, const char *limit) {
  if (!limit)
    return label;
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *remark = label_new(limit, "remark");
  gtk_widget_add_css_class(remark, "caption");
  gtk_box_append(GTK_BOX(box), label);
  gtk_box_append(GTK_BOX(box), remark);
  return box;
}

static GtkWidget *
value_new(const IbisBenchReading *reading) {
  if (reading->verdict == IBIS_VERDICT_NONE)
    return label_new(reading->text, "value");
  gboolean passes = reading->verdict == IBIS_VERDICT_PASS;
  g_autofree char *text = g_strconcat(passes ? "✓ " : "✗ ", reading->text, NULL);
  GtkWidget *label = label_new(text, "value");
  gtk_widget_add_css_class(label, passes ? "success" : "error");
  gtk_widget_set_tooltip_text(label, passes ? _("Within the limit") : _("Outside the limit"));
  return label;
}

static gboolean
has_one_limit(const Line *line) {
  IBIS_FOR_EACH_CORNER (corner)
    if (line->cells[corner] && g_strcmp0(line->cells[corner]->limit, line->first->limit) != 0)
      return FALSE;
  return TRUE;
}

static void
add_heading(GtkGrid *grid, int row, const char *subject, const gboolean *has_corner) {
  gtk_grid_attach(grid, label_new(subject, "heading"), 0, row, IBIS_N_CORNERS, 1);
  IBIS_FOR_EACH_CORNER (corner)
    if (has_corner[corner])
      gtk_grid_attach(grid, label_new(ibis_corner_name(corner), "corner"), corner, row + 1, 1, 1);
}

/* The name stands above the values, which need the whole width of a small window. */
static void
add_line(GtkGrid *grid, int row, const Line *line) {
  gboolean is_shared = has_one_limit(line);
  g_autofree char *name = is_shared && line->first->limit
                            ? g_strdup_printf("%s (%s)", line->first->label, line->first->limit)
                            : g_strdup(line->first->label);
  gtk_grid_attach(grid, label_new(name, "reading"), 0, row, IBIS_N_CORNERS, 1);
  IBIS_FOR_EACH_CORNER (corner) {
    const IbisBenchReading *reading = line->cells[corner];
    if (reading)
      gtk_grid_attach(grid, with_limit(value_new(reading), is_shared ? NULL : reading->limit),
                      corner, row + 1, 1, 1);
  }
}

GtkWidget *
ibiscope_readings_table_new(const GPtrArray *readings) {
  g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(Line));
  gboolean has_corner[IBIS_N_CORNERS] = {0};
  for (guint i = 0; i < readings->len; i++) {
    const IbisBenchReading *reading = readings->pdata[i];
    guint column = MAX(reading->corner, IBIS_CORNER_TYP);
    line_for(lines, reading, column)->cells[column] = reading;
    has_corner[column] = TRUE;
  }

  GtkGrid *grid =
    g_object_new(GTK_TYPE_GRID, "column-spacing", COLUMN_GAP, "column-homogeneous", TRUE, NULL);
  gtk_widget_add_css_class(GTK_WIDGET(grid), "form");
  int row = 0;
  for (guint i = 0; i < lines->len; i++) {
    const Line *line = &g_array_index(lines, Line, i);
    if (i == 0 || g_strcmp0(line[-1].first->subject, line->first->subject) != 0) {
      add_heading(grid, row, line->first->subject, has_corner);
      row += 2;
    }
    add_line(grid, row, line);
    row += 2;
  }
  return GTK_WIDGET(grid);
}
