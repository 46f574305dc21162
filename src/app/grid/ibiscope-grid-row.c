#include "app/grid/ibiscope-grid-row.h"

struct _IbiscopeGridRow {
  GtkWidget parent_instance;

  const int *edges;
  GtkWidget *cells[IBIS_MAX_COLUMNS];
  guint n_cells;
  guint row;
  guint revision;
  int current;
  guint selected; /* a bit for each column */
  guint tinted;
};

G_DEFINE_FINAL_TYPE(IbiscopeGridRow, ibiscope_grid_row, GTK_TYPE_WIDGET)

static void
set_n_cells(IbiscopeGridRow *self, guint n_cells, GtkAccessibleRole role) {
  if (self->current >= (int)n_cells)
    ibiscope_grid_row_set_current(self, -1);
  if (self->n_cells != n_cells)
    ibiscope_grid_row_set_selected(self, 0, FALSE);
  while (self->n_cells > n_cells)
    gtk_widget_unparent(self->cells[--self->n_cells]);
  while (self->n_cells < n_cells) {
    GtkWidget *cell = g_object_new(GTK_TYPE_INSCRIPTION, "accessible-role", role, "min-chars", 0,
                                   "text-overflow", GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL);
    gtk_widget_set_parent(cell, GTK_WIDGET(self));
    self->cells[self->n_cells++] = cell;
  }
}

static void
set_cell_text(GtkWidget *cell, const char *text, gboolean numeric) {
  GtkInscription *inscription = GTK_INSCRIPTION(cell);
  gtk_inscription_set_xalign(inscription, numeric ? 1 : 0);
  if (g_strcmp0(gtk_inscription_get_text(inscription), text) == 0)
    return;
  gtk_inscription_set_text(inscription, text);
  gtk_accessible_update_property(GTK_ACCESSIBLE(cell), GTK_ACCESSIBLE_PROPERTY_LABEL, text, -1);
}

void
ibiscope_grid_row_show_headings(IbiscopeGridRow *self, const IbiscopeGridTable *table,
                                IbiscopeGridSort sort) {
  set_n_cells(self, table->n_columns, GTK_ACCESSIBLE_ROLE_COLUMN_HEADER);
  const char *arrow = sort.is_descending ? " ↓" : " ↑";
  GtkAccessibleSort direction =
    sort.is_descending ? GTK_ACCESSIBLE_SORT_DESCENDING : GTK_ACCESSIBLE_SORT_ASCENDING;
  for (guint column = 0; column < self->n_cells; column++) {
    GtkWidget *cell = self->cells[column];
    gboolean sorts = (int)column == sort.column;
    g_autofree char *text =
      g_strconcat(ibiscope_grid_table_heading(table, column), sorts ? arrow : "", NULL);
    set_cell_text(cell, text, ibiscope_grid_table_is_numeric(table, column));
    ibiscope_set_css_class(cell, "sorts", sorts);
    gtk_accessible_update_property(GTK_ACCESSIBLE(cell), GTK_ACCESSIBLE_PROPERTY_SORT,
                                   sorts ? direction : GTK_ACCESSIBLE_SORT_NONE, -1);
  }
}

void
ibiscope_grid_row_show(IbiscopeGridRow *self, const IbiscopeGridTable *table,
                       const IbiscopeMarks *marks, guint row, guint revision) {
  if (self->row == row && self->revision == revision)
    return;
  self->row = row;
  self->revision = revision;

  set_n_cells(self, table->n_columns, GTK_ACCESSIBLE_ROLE_GRID_CELL);
  ibiscope_mark_apply(ibiscope_marks_cell(marks, row, -1), GTK_WIDGET(self));
  for (guint column = 0; column < self->n_cells; column++) {
    GtkWidget *cell = self->cells[column];
    g_autofree char *text = ibiscope_grid_table_shown(table, row, column);
    set_cell_text(cell, text, ibiscope_grid_table_is_numeric(table, column));
    ibiscope_set_css_class(cell, "leads",
                           ibiscope_grid_table_link(table, row, column).node != NULL);
    ibiscope_set_css_class(cell, "no-value", g_str_equal(text, "NA"));
    ibiscope_set_css_class(cell, "implied",
                           ibiscope_grid_table_implied(table, row, column).length > 0);
    guint in_file = ibiscope_grid_table_file_column(table, column);
    ibiscope_mark_apply(ibiscope_marks_cell(marks, row, (int)in_file), cell);
  }
}

void
ibiscope_grid_row_set_selected(IbiscopeGridRow *self, guint columns, gboolean is_block) {
  guint tinted = is_block ? columns : 0;
  for (guint column = 0; column < self->n_cells; column++) {
    guint bit = 1U << column;
    if ((tinted ^ self->tinted) & bit)
      ibiscope_set_css_class(self->cells[column], "selected", (tinted & bit) != 0);
    if ((columns ^ self->selected) & bit)
      gtk_accessible_update_state(GTK_ACCESSIBLE(self->cells[column]),
                                  GTK_ACCESSIBLE_STATE_SELECTED, (columns & bit) != 0, -1);
  }
  self->selected = columns;
  self->tinted = tinted;
}

static void
mark_current(IbiscopeGridRow *self, int column, gboolean is_current) {
  if (column >= 0)
    ibiscope_set_css_class(self->cells[column], "current", is_current);
}

void
ibiscope_grid_row_set_current(IbiscopeGridRow *self, int column) {
  if (column == self->current)
    return;
  mark_current(self, self->current, FALSE);
  self->current = column;
  mark_current(self, column, TRUE);
  ibiscope_set_css_class(GTK_WIDGET(self), "current", column >= 0);
}

static void
ibiscope_grid_row_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  IbiscopeGridRow *self = IBISCOPE_GRID_ROW(widget);
  for (guint column = 0; column < self->n_cells; column++) {
    GtkAllocation box = {self->edges[column], 0, self->edges[column + 1] - self->edges[column],
                         height};
    gtk_widget_size_allocate(self->cells[column], &box, -1);
  }
}

static void
ibiscope_grid_row_dispose(GObject *object) {
  IbiscopeGridRow *self = IBISCOPE_GRID_ROW(object);
  while (self->n_cells > 0)
    gtk_widget_unparent(self->cells[--self->n_cells]);
  G_OBJECT_CLASS(ibiscope_grid_row_parent_class)->dispose(object);
}

static void
ibiscope_grid_row_class_init(IbiscopeGridRowClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_grid_row_dispose;
  widget_class->size_allocate = ibiscope_grid_row_size_allocate;
  gtk_widget_class_set_css_name(widget_class, "gridrow");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_ROW);
}

static void
ibiscope_grid_row_init(IbiscopeGridRow *self) {
  self->current = -1;
  self->row = G_MAXUINT;
  gtk_widget_set_can_target(GTK_WIDGET(self), FALSE);
}

IbiscopeGridRow *
ibiscope_grid_row_new(const int *edges) {
  IbiscopeGridRow *self = g_object_new(IBISCOPE_TYPE_GRID_ROW, NULL);
  self->edges = edges;
  return self;
}
