#include "app/diagram/ibiscope-matrix-view.h"

#include <glib/gi18n.h>

#include "analysis/matrix-neighbours.h"
#include "app/diagram/ibiscope-heat-canvas.h"
#include "app/dialogs/context-menu.h"
#include "app/dialogs/file-export.h"
#include "app/dialogs/menu.h"
#include "app/dialogs/tab-order.h"
#include "plot/describe.h"
#include "plot/heat-map-draw.h"

#define MAX_NEIGHBOURS 16
#define ZOOM_STEP 1.6

struct _IbiscopeMatrixView {
  GtkWidget parent_instance;

  GtkMenuButton *menu_button;
  IbisHeatMap *map;
  char *description;  /* of the whole map */
  GArray *neighbours; /* IbisMatrixNeighbour, of the cursor's row */

  GtkWidget *toolbar;
  GtkWidget *body;
  GtkLabel *read_out;
  GtkEditable *search;
  IbiscopeHeatCanvas *canvas;
  GtkLabel *heading;
  GtkListBox *list;
  GtkLabel *remainder;
};

G_DEFINE_FINAL_TYPE(IbiscopeMatrixView, ibiscope_matrix_view, GTK_TYPE_WIDGET)

static gboolean
has_pins(const IbiscopeMatrixView *self) {
  return self->map && self->map->matrix.size > 0;
}

static void
show_read_out(IbiscopeMatrixView *self) {
  IbiscopeHeatCell cell = ibiscope_heat_canvas_get_hovered(self->canvas);
  g_autofree char *text = has_pins(self) ? ibis_heat_map_read_out(self->map, cell.row, cell.column)
                                         : g_strdup(_("The matrix has no pins."));
  gtk_label_set_text(self->read_out, text);
}

static void
update_zoom_actions(IbiscopeMatrixView *self) {
  gboolean is_zoomed = has_pins(self) && ibiscope_heat_canvas_get_view(self->canvas).span <
                                           ibis_heat_view_whole(self->map).span;
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "matrix.zoom-out", is_zoomed);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "matrix.reset-zoom", is_zoomed);
}

static GtkWidget *
neighbour_row_new(void) {
  static const int widths[] = {6, 9, 7};
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 4);
  for (guint i = 0; i < G_N_ELEMENTS(widths); i++)
    gtk_box_append(GTK_BOX(box),
                   g_object_new(GTK_TYPE_INSCRIPTION, "min-chars", widths[i], "hexpand", i == 0,
                                "xalign", i == 0 ? 0.0 : 1.0, "text-overflow",
                                GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL));
  return g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", box, NULL);
}

static void
show_neighbour(IbiscopeMatrixView *self, GtkListBoxRow *row, const IbisMatrixNeighbour *neighbour,
               guint pin) {
  IbisNumberText value = ibis_number_show(neighbour->value, self->map->unit, 4);
  g_autofree char *share = isnan(neighbour->coefficient)
                             ? g_strdup("–")
                             : g_strdup_printf("%.4f", fmin(neighbour->coefficient, 99));
  const char *texts[] = {self->map->names[neighbour->pin], value.string, share};
  GtkWidget *label = gtk_widget_get_first_child(gtk_list_box_row_get_child(row));
  for (guint i = 0; i < G_N_ELEMENTS(texts); i++, label = gtk_widget_get_next_sibling(label))
    gtk_inscription_set_text(GTK_INSCRIPTION(label), texts[i]);
  g_autofree char *whole = ibis_heat_map_read_out(self->map, pin, neighbour->pin);
  gtk_accessible_update_property(GTK_ACCESSIBLE(row), GTK_ACCESSIBLE_PROPERTY_LABEL, whole, -1);
}

static void
show_neighbours(IbiscopeMatrixView *self, IbiscopeHeatCell cell) {
  g_clear_pointer(&self->neighbours, g_array_unref);
  self->neighbours = ibis_matrix_neighbours(&self->map->matrix, cell.row);
  guint count = self->neighbours->len;
  gtk_list_box_unselect_all(self->list);
  for (guint i = 0; i < MAX_NEIGHBOURS; i++) {
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(self->list, (int)i);
    gtk_widget_set_visible(GTK_WIDGET(row), i < count);
    if (i >= count)
      continue;
    const IbisMatrixNeighbour *neighbour = &g_array_index(self->neighbours, IbisMatrixNeighbour, i);
    show_neighbour(self, row, neighbour, cell.row);
    if (neighbour->pin == cell.column)
      gtk_list_box_select_row(self->list, row);
  }

  g_autofree char *heading = g_strdup_printf(_("Neighbours of %s"), self->map->names[cell.row]);
  guint n_more = count - MIN(count, MAX_NEIGHBOURS);
  g_autofree char *more =
    g_strdup_printf(ngettext("%'u weaker coupling", "%'u weaker couplings", n_more), n_more);
  gtk_label_set_text(self->heading, heading);
  gtk_label_set_text(self->remainder, count == 0 ? _("No couplings") : more);
  gtk_widget_set_visible(GTK_WIDGET(self->remainder), count == 0 || n_more > 0);
}

static void
show_cursor(IbiscopeMatrixView *self) {
  show_read_out(self);
  gtk_widget_set_visible(self->body, has_pins(self));
  if (!has_pins(self))
    return;
  IbiscopeHeatCell cell = ibiscope_heat_canvas_get_cursor(self->canvas);
  g_autofree char *read_out = ibis_heat_map_read_out(self->map, cell.row, cell.column);
  g_autofree char *text = g_strjoin("\n", read_out, self->description, NULL);
  show_neighbours(self, cell);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->canvas), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                 text, -1);
}

void
ibiscope_matrix_view_set_matrix(IbiscopeMatrixView *self, const char *title,
                                const IbisMatrix *matrix, const char *const *names,
                                IbisMatrixQuantity quantity) {
  g_autoptr(IbisHeatMap) map = ibis_heat_map_new(title, matrix, names, quantity);
  ibiscope_matrix_view_set_map(self, map);
}

void
ibiscope_matrix_view_set_map(IbiscopeMatrixView *self, IbisHeatMap *map) {
  g_return_if_fail(IBISCOPE_IS_MATRIX_VIEW(self));
  g_clear_pointer(&self->map, ibis_heat_map_unref);
  self->map = ibis_heat_map_ref(map);
  g_free(self->description);
  self->description = ibis_heat_map_describe(map);
  ibiscope_heat_canvas_set_map(self->canvas, self->map);
  update_zoom_actions(self);
  show_cursor(self);
}

void
ibiscope_matrix_view_choose(IbiscopeMatrixView *self, guint row, guint column) {
  g_return_if_fail(IBISCOPE_IS_MATRIX_VIEW(self));
  ibiscope_heat_canvas_set_cursor(self->canvas, (IbiscopeHeatCell){row, column}, TRUE);
  show_cursor(self);
}

static void
on_cursor_moved(IbiscopeMatrixView *self) {
  IbiscopeHeatCell cell = ibiscope_heat_canvas_get_cursor(self->canvas);
  show_cursor(self);
  g_signal_emit_by_name(self, "cell-chosen", (int)cell.row, (int)cell.column);
}

static void
on_cell_activated(IbiscopeMatrixView *self) {
  IbiscopeHeatCell cell = ibiscope_heat_canvas_get_cursor(self->canvas);
  g_signal_emit_by_name(self, "cell-activated", (int)cell.row, (int)cell.column);
}

static void
on_neighbour_activated(IbiscopeMatrixView *self, GtkListBoxRow *row) {
  IbiscopeHeatCell cell = ibiscope_heat_canvas_get_cursor(self->canvas);
  cell.column =
    g_array_index(self->neighbours, IbisMatrixNeighbour, gtk_list_box_row_get_index(row)).pin;
  ibiscope_heat_canvas_set_cursor(self->canvas, cell, FALSE);
  on_cursor_moved(self);
}

/* One name leads to the diagonal, and two to their pair. */
static void
on_search_changed(IbiscopeMatrixView *self) {
  g_autofree char *typed = g_strdelimit(g_strdup(gtk_editable_get_text(self->search)), ",", ' ');
  IbisText first = ibis_text_word(ibis_text(typed), 0);
  IbisText second = ibis_text_word(ibis_text(typed), 1);
  gtk_widget_remove_css_class(GTK_WIDGET(self->search), "error");
  if (!first.data || !has_pins(self))
    return;
  int row = ibis_heat_map_find_pin(self->map, IBIS_SHOW(first));
  int column = second.data ? ibis_heat_map_find_pin(self->map, IBIS_SHOW(second)) : row;
  if (row < 0 || column < 0) {
    g_autofree char *text =
      g_strdup_printf(_("There is no pin %s."), IBIS_SHOW(row < 0 ? first : second));
    gtk_label_set_text(self->read_out, text);
    gtk_widget_add_css_class(GTK_WIDGET(self->search), "error");
    return;
  }
  ibiscope_heat_canvas_set_cursor(self->canvas, (IbiscopeHeatCell){(guint)row, (guint)column},
                                  TRUE);
  on_cursor_moved(self);
}

static gboolean
ibiscope_matrix_view_grab_focus(GtkWidget *widget) {
  return gtk_widget_grab_focus(GTK_WIDGET(IBISCOPE_MATRIX_VIEW(widget)->canvas));
}

static void
on_search_ended(IbiscopeMatrixView *self) {
  gtk_editable_set_text(self->search, "");
  show_read_out(self);
  gtk_widget_grab_focus(GTK_WIDGET(self));
}

static void
start_search(GtkWidget *widget, const char *action, GVariant *parameter) {
  gtk_widget_grab_focus(GTK_WIDGET(IBISCOPE_MATRIX_VIEW(widget)->search));
}

static void
zoom_in(GtkWidget *widget, const char *action, GVariant *parameter) {
  ibiscope_heat_canvas_zoom(IBISCOPE_MATRIX_VIEW(widget)->canvas, ZOOM_STEP);
}

static void
zoom_out(GtkWidget *widget, const char *action, GVariant *parameter) {
  ibiscope_heat_canvas_zoom(IBISCOPE_MATRIX_VIEW(widget)->canvas, 1 / ZOOM_STEP);
}

static void
reset_zoom(GtkWidget *widget, const char *action, GVariant *parameter) {
  ibiscope_heat_canvas_zoom(IBISCOPE_MATRIX_VIEW(widget)->canvas, 0);
}

typedef struct {
  IbisHeatMap *map;
  IbisHeatView view;
} Picture;

static void
picture_free(gpointer data) {
  ibis_heat_map_unref(((Picture *)data)->map);
  g_free(data);
}

static GBytes *
render_picture(gconstpointer data, const char *path, GError **error) {
  const Picture *picture = data;
  return ibis_heat_map_render(picture->map, picture->view, path, error);
}

static void
export_picture(GtkWidget *widget, const char *action, GVariant *parameter) {
  IbiscopeMatrixView *self = IBISCOPE_MATRIX_VIEW(widget);
  if (!self->map)
    return;
  Picture picture = {ibis_heat_map_ref(self->map), ibiscope_heat_canvas_get_view(self->canvas)};
  ibiscope_export_file(widget, self->map->title, g_variant_get_string(parameter, NULL),
                       render_picture, g_memdup2(&picture, sizeof picture), picture_free);
}

static void
copy_picture(GtkWidget *widget, const char *action, GVariant *parameter) {
  IbiscopeMatrixView *self = IBISCOPE_MATRIX_VIEW(widget);
  if (!self->map)
    return;
  g_autoptr(GError) error = NULL;
  g_autoptr(GBytes) png =
    ibis_heat_map_render(self->map, ibiscope_heat_canvas_get_view(self->canvas), ".png", &error);
  ibiscope_copy_png(widget, png, error);
}

static void
ibiscope_matrix_view_dispose(GObject *object) {
  IbiscopeMatrixView *self = IBISCOPE_MATRIX_VIEW(object);
  if (self->canvas)
    g_signal_handlers_disconnect_by_data(self->canvas, self);
  gtk_widget_dispose_template(GTK_WIDGET(self), IBISCOPE_TYPE_MATRIX_VIEW);
  g_clear_pointer(&self->description, g_free);
  g_clear_pointer(&self->map, ibis_heat_map_unref);
  g_clear_pointer(&self->neighbours, g_array_unref);
  G_OBJECT_CLASS(ibiscope_matrix_view_parent_class)->dispose(object);
}

static void
ibiscope_matrix_view_class_init(IbiscopeMatrixViewClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_matrix_view_dispose;
  widget_class->grab_focus = ibiscope_matrix_view_grab_focus;
  widget_class->focus = ibiscope_focus_each_part;
  g_signal_new("cell-chosen", IBISCOPE_TYPE_MATRIX_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
  g_signal_new("cell-activated", IBISCOPE_TYPE_MATRIX_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 2, G_TYPE_INT, G_TYPE_INT);
  gtk_widget_class_install_action(widget_class, "matrix.zoom-in", NULL, zoom_in);
  gtk_widget_class_install_action(widget_class, "matrix.zoom-out", NULL, zoom_out);
  gtk_widget_class_install_action(widget_class, "matrix.reset-zoom", NULL, reset_zoom);
  gtk_widget_class_install_action(widget_class, "matrix.go-to", NULL, start_search);
  gtk_widget_class_install_action(widget_class, "matrix.copy", NULL, copy_picture);
  gtk_widget_class_install_action(widget_class, "matrix.export", "s", export_picture);
  gtk_widget_class_set_css_name(widget_class, "matrixview");
  g_type_ensure(IBISCOPE_TYPE_HEAT_CANVAS);
  gtk_widget_class_set_template_from_resource(
    widget_class, "/org/ibiscope/Ibiscope/diagram/ibiscope-matrix-view.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeMatrixView, menu_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeMatrixView, toolbar);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeMatrixView, body);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeMatrixView, read_out);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeMatrixView, search);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeMatrixView, canvas);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeMatrixView, heading);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeMatrixView, list);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeMatrixView, remainder);
  gtk_widget_class_bind_template_callback(widget_class, show_read_out);
  gtk_widget_class_bind_template_callback(widget_class, update_zoom_actions);
  gtk_widget_class_bind_template_callback(widget_class, on_cursor_moved);
  gtk_widget_class_bind_template_callback(widget_class, on_cell_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_neighbour_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_search_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_search_ended);
}

static void
ibiscope_matrix_view_init(IbiscopeMatrixView *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_menu_attach(self->menu_button, "matrix");
  ibiscope_context_menu_attach(GTK_WIDGET(self), GTK_WIDGET(self->canvas), "matrix");
  for (guint i = 0; i < MAX_NEIGHBOURS; i++)
    gtk_list_box_append(self->list, neighbour_row_new());
}
