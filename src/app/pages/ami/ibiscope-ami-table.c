#include "app/pages/ami/ibiscope-ami-table.h"

#include <glib/gi18n.h>

#include "analysis/ami-values.h"
#include "app/pages/ami/ibiscope-ami-control.h"
#include "app/pages/base/page-private.h"

#define MAX_ROWS_SHOWN 12
#define MAX_CELLS_SHOWN 128

struct _IbiscopeAmiTable {
  GtkBox parent_instance;

  GtkGrid *grid;
  GtkWidget *bar;
  GtkWidget *add;
  GtkWidget *remove;
  GtkWidget *pager;
  GtkWidget *earlier;
  GtkWidget *later;
  GtkLabel *position;

  const IbisAmiEntry *parameter;
  guint n_columns;
  guint n_shown; /* rows to a page */
  guint first_row;
  guint current_row; /* the last to have had the focus */
  GStrv cells;
  GPtrArray *widgets; /* for the cells of one page; those past the last row are hidden */
  gboolean has_typed;
};

G_DEFINE_FINAL_TYPE(IbiscopeAmiTable, ibiscope_ami_table, GTK_TYPE_BOX)

static guint
count_rows(const IbiscopeAmiTable *self) {
  return (g_strv_length(self->cells) + self->n_columns - 1) / self->n_columns;
}

static void
offer_cells(IbiscopeAmiTable *self, GPtrArray *cells) {
  g_autoptr(GError) error = NULL;
  g_ptr_array_add(cells, NULL);
  g_autofree char *value =
    ibis_ami_join_cells(self->parameter, (const char *const *)cells->pdata, &error);
  g_signal_emit_by_name(self, value ? "chosen" : "refused", value ? value : error->message);
}

/* They are borrowed, and fill whole rows. */
static GPtrArray *
typed_cells(IbiscopeAmiTable *self) {
  GPtrArray *cells = g_ptr_array_new();
  guint first = self->first_row * self->n_columns;
  guint n_given = g_strv_length(self->cells);
  for (guint i = 0; i < count_rows(self) * self->n_columns; i++) {
    const char *cell = i < n_given ? self->cells[i] : "";
    if (i >= first && i - first < self->widgets->len)
      cell = gtk_editable_get_text(self->widgets->pdata[i - first]);
    g_ptr_array_add(cells, (gpointer)cell);
  }
  return cells;
}

static void
on_activated(IbiscopeAmiTable *self) {
  if (!self->has_typed)
    return;
  g_autoptr(GPtrArray) cells = typed_cells(self);
  offer_cells(self, cells);
}

gboolean
ibiscope_ami_table_commit(IbiscopeAmiTable *self) {
  on_activated(self);
  return !self->has_typed;
}

static void
on_typed(IbiscopeAmiTable *self) {
  self->has_typed = TRUE;
}

static void
on_focus_moved(IbiscopeAmiTable *self) {
  guint index = 0;
  if (g_ptr_array_find(self->widgets, gtk_widget_get_focus_child(GTK_WIDGET(self->grid)), &index))
    self->current_row = self->first_row + index / self->n_columns;
}

static void
add_cell_widget(IbiscopeAmiTable *self) {
  guint row = self->widgets->len / self->n_columns;
  guint column = self->widgets->len % self->n_columns;
  GtkWidget *widget = NULL;
  if (ibis_ami_is_input(self->parameter)) {
    widget = ibiscope_ami_entry_new("");
    g_signal_connect_object(widget, "activate", G_CALLBACK(on_activated), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(widget, "changed", G_CALLBACK(on_typed), self, G_CONNECT_SWAPPED);
    g_signal_connect_object(widget, "state-flags-changed", G_CALLBACK(on_focus_moved), self,
                            G_CONNECT_SWAPPED);
  } else {
    widget = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, NULL);
  }
  gtk_grid_attach(self->grid, widget, (int)column, (int)row + 1, 1, 1);
  g_ptr_array_add(self->widgets, widget);
}

static void
show_cell(IbiscopeAmiTable *self, GtkWidget *widget, guint index, const char *text) {
  if (GTK_IS_LABEL(widget)) {
    gtk_label_set_text(GTK_LABEL(widget), text);
    return;
  }
  g_autofree char *path = ibis_ami_path(self->parameter);
  g_autofree char *title = ibis_ami_column_title(self->parameter, index % self->n_columns);
  /* Translators: a parameter, a row of its table and the title of a column. */
  g_autofree char *name =
    g_strdup_printf(_("%s, row %u, %s"), path, index / self->n_columns + 1, title);
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  ibiscope_ami_entry_show(widget, text);
}

static void
show_bar(IbiscopeAmiTable *self, guint n_rows) {
  guint end = MIN(self->first_row + self->n_shown, n_rows);
  g_autofree char *position =
    g_strdup_printf(_("Rows %u to %u of %u"), self->first_row + 1, end, n_rows);
  gboolean can_grow =
    ibis_ami_is_input(self->parameter) && self->parameter->format == IBIS_AMI_FORMAT_TABLE;
  gtk_label_set_text(self->position, position);
  gtk_widget_set_visible(self->bar, can_grow || n_rows > self->n_shown);
  gtk_widget_set_visible(self->pager, n_rows > self->n_shown);
  gtk_widget_set_visible(self->add, can_grow);
  gtk_widget_set_visible(self->remove, can_grow);
  gtk_widget_set_sensitive(self->remove, n_rows > 1);
  gtk_widget_set_sensitive(self->earlier, self->first_row > 0);
  gtk_widget_set_sensitive(self->later, end < n_rows);
}

static void
show_page(IbiscopeAmiTable *self) {
  guint n_rows = count_rows(self);
  guint n_given = g_strv_length(self->cells);
  self->current_row = MIN(self->current_row, MAX(n_rows, 1) - 1);
  self->first_row = self->current_row - self->current_row % self->n_shown;

  guint first = self->first_row * self->n_columns;
  guint count = MIN(n_rows - self->first_row, self->n_shown) * self->n_columns;
  while (self->widgets->len < count)
    add_cell_widget(self);
  for (guint i = 0; i < self->widgets->len; i++)
    show_cell(self, self->widgets->pdata[i], first + i,
              first + i < n_given ? self->cells[first + i] : "");
  self->has_typed = FALSE;
  for (guint i = 0; i < self->widgets->len; i++)
    gtk_widget_set_visible(self->widgets->pdata[i], i < count);
  show_bar(self, n_rows);
}

void
ibiscope_ami_table_show(IbiscopeAmiTable *self, const IbisAmiSettings *settings) {
  g_strfreev(self->cells);
  self->cells = ibis_ami_cells(settings, self->parameter);
  show_page(self);
}

static void
focus_row(IbiscopeAmiTable *self, guint row) {
  self->current_row = row;
  show_page(self);
  guint index = (self->current_row - self->first_row) * self->n_columns;
  if (index < self->widgets->len)
    gtk_widget_grab_focus(self->widgets->pdata[index]);
}

static void
on_turn(IbiscopeAmiTable *self, GtkWidget *button) {
  if (ibiscope_ami_table_commit(self))
    focus_row(self, button == self->later ? self->first_row + self->n_shown
                                          : self->first_row - self->n_shown);
}

/* A copy of a row is sure to have cells of the right types. */
static void
on_add(IbiscopeAmiTable *self) {
  g_autoptr(GPtrArray) cells = typed_cells(self);
  guint row = self->current_row;
  guint start = row * self->n_columns;
  if (start >= cells->len)
    return;
  for (guint i = 0; i < self->n_columns; i++)
    g_ptr_array_insert(cells, (int)(start + self->n_columns + i), cells->pdata[start + i]);
  offer_cells(self, cells);
  if (!self->has_typed)
    focus_row(self, row + 1);
}

static void
on_remove(IbiscopeAmiTable *self) {
  g_autoptr(GPtrArray) cells = typed_cells(self);
  guint row = self->current_row;
  g_ptr_array_remove_range(cells, row * self->n_columns, self->n_columns);
  offer_cells(self, cells);
  if (!self->has_typed)
    focus_row(self, row);
}

static void
finalize(GObject *object) {
  IbiscopeAmiTable *self = IBISCOPE_AMI_TABLE(object);
  g_strfreev(self->cells);
  g_ptr_array_unref(self->widgets);
  G_OBJECT_CLASS(ibiscope_ami_table_parent_class)->finalize(object);
}

static void
ibiscope_ami_table_class_init(IbiscopeAmiTableClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->finalize = finalize;
  g_signal_new("chosen", IBISCOPE_TYPE_AMI_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_STRING);
  g_signal_new("refused", IBISCOPE_TYPE_AMI_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_STRING);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("ami/ibiscope-ami-table"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiTable, grid);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiTable, bar);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiTable, add);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiTable, remove);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiTable, pager);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiTable, earlier);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiTable, later);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeAmiTable, position);
  gtk_widget_class_bind_template_callback(widget_class, on_add);
  gtk_widget_class_bind_template_callback(widget_class, on_remove);
  gtk_widget_class_bind_template_callback(widget_class, on_turn);
}

static void
ibiscope_ami_table_init(IbiscopeAmiTable *self) {
  self->widgets = g_ptr_array_new();
  gtk_widget_init_template(GTK_WIDGET(self));
}

gboolean
ibiscope_ami_table_suits(const IbisAmiEntry *parameter) {
  guint n_columns = ibis_ami_n_columns(parameter);
  return n_columns > 0 && n_columns <= MAX_CELLS_SHOWN;
}

IbiscopeAmiTable *
ibiscope_ami_table_new(const IbisAmiEntry *parameter) {
  IbiscopeAmiTable *self = g_object_new(IBISCOPE_TYPE_AMI_TABLE, NULL);
  self->parameter = parameter;
  self->n_columns = ibis_ami_n_columns(parameter);
  self->n_shown = MIN(MAX_CELLS_SHOWN / self->n_columns, MAX_ROWS_SHOWN);
  for (guint column = 0; column < self->n_columns; column++) {
    g_autofree char *title = ibis_ami_column_title(parameter, column);
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL);
    gtk_widget_add_css_class(label, "column-title");
    gtk_widget_set_tooltip_text(label, ibis_ami_type_name(ibis_ami_column_type(parameter, column)));
    gtk_grid_attach(self->grid, label, (int)column, 0, 1, 1);
  }
  return self;
}
