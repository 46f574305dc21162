#include "app/grid/ibiscope-grid-bar.h"

#include <glib/gi18n.h>

#include "app/dialogs/menu.h"
#include "app/grid/grid-private.h"

struct _IbiscopeGridBar {
  GtkWidget parent_instance;

  IbiscopeGrid *grid;
  GtkWidget *box;
  GtkWidget *filter;
  GtkWidget *count;
  GtkWidget *add_button;
  GtkWidget *delete_button;
  GtkWidget *menu_button;
};

G_DEFINE_FINAL_TYPE(IbiscopeGridBar, ibiscope_grid_bar, GTK_TYPE_WIDGET)

static char *
describe_count(IbiscopeGrid *grid) {
  guint n_rows = grid->order.n_rows;
  guint n_selected = ibiscope_grid_get_n_selected(grid);
  g_autofree char *all =
    grid->order.filter
      /* Translators: the rows that the filter lets through, and all the rows. */
      ? g_strdup_printf(_("%'u of %'u"), grid->order.n_positions, n_rows)
      : g_strdup_printf(ngettext("%'u row", "%'u rows", n_rows), n_rows);
  if (n_selected < 2)
    return g_steal_pointer(&all);
  /* Translators: %s is a count such as "24 rows" or "12 of 5,000". */
  return g_strdup_printf(ngettext("%s, %'u selected", "%s, %'u selected", n_selected), all,
                         n_selected);
}

static void
follow_grid(IbiscopeGridBar *self) {
  if (!self->grid)
    return;
  g_autofree char *count = describe_count(self->grid);
  if (!g_str_equal(count, gtk_label_get_text(GTK_LABEL(self->count))))
    gtk_label_set_text(GTK_LABEL(self->count), count);
  const char *words = ibiscope_grid_get_filter(self->grid);
  if (!g_str_equal(words, gtk_editable_get_text(GTK_EDITABLE(self->filter))))
    gtk_editable_set_text(GTK_EDITABLE(self->filter), words);

  gboolean is_editable = ibiscope_grid_table_is_editable(&self->grid->table);
  gtk_widget_set_visible(self->add_button, is_editable);
  gtk_widget_set_visible(self->delete_button, is_editable);
}

static void
on_filter_changed(IbiscopeGridBar *self) {
  if (self->grid)
    ibiscope_grid_set_filter(self->grid, gtk_editable_get_text(GTK_EDITABLE(self->filter)));
}

static void
focus_grid(IbiscopeGridBar *self) {
  if (self->grid)
    gtk_widget_grab_focus(GTK_WIDGET(self->grid));
}

static void
on_filter_stopped(IbiscopeGridBar *self) {
  gtk_editable_set_text(GTK_EDITABLE(self->filter), "");
  focus_grid(self);
}

static gboolean
on_filter_key(IbiscopeGridBar *self, guint key) {
  if (key != GDK_KEY_Down && key != GDK_KEY_KP_Down)
    return GDK_EVENT_PROPAGATE;
  focus_grid(self);
  return GDK_EVENT_STOP;
}

/* A menu takes longer to build than the rest of a page, so it waits until it is wanted. */
void
ibiscope_grid_bar_set_grid(IbiscopeGridBar *self, IbiscopeGrid *grid) {
  g_return_if_fail(IBISCOPE_IS_GRID_BAR(self) && !self->grid);
  self->grid = g_object_ref(grid);
  gtk_widget_insert_action_group(GTK_WIDGET(self), "grid", grid->actions);
  g_signal_connect_object(grid, "view-changed", G_CALLBACK(follow_grid), self, G_CONNECT_SWAPPED);
  g_signal_connect_object(grid, "filter-wanted", G_CALLBACK(gtk_widget_grab_focus), self->filter,
                          G_CONNECT_SWAPPED);
  follow_grid(self);
}

static void
ibiscope_grid_bar_dispose(GObject *object) {
  g_clear_object(&IBISCOPE_GRID_BAR(object)->grid);
  gtk_widget_dispose_template(GTK_WIDGET(object), IBISCOPE_TYPE_GRID_BAR);
  G_OBJECT_CLASS(ibiscope_grid_bar_parent_class)->dispose(object);
}

static void
ibiscope_grid_bar_class_init(IbiscopeGridBarClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_grid_bar_dispose;
  gtk_widget_class_set_layout_manager_type(widget_class, GTK_TYPE_BOX_LAYOUT);
  gtk_widget_class_set_css_name(widget_class, "gridbar");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_TOOLBAR);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/ibiscope/Ibiscope/grid/ibiscope-grid-bar.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeGridBar, box);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeGridBar, filter);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeGridBar, count);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeGridBar, add_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeGridBar, delete_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeGridBar, menu_button);
  gtk_widget_class_bind_template_callback(widget_class, on_filter_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_filter_stopped);
  gtk_widget_class_bind_template_callback(widget_class, on_filter_key);
  gtk_widget_class_bind_template_callback(widget_class, focus_grid);
}

static void
ibiscope_grid_bar_init(IbiscopeGridBar *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_menu_attach(GTK_MENU_BUTTON(self->menu_button), "grid-table");
}
