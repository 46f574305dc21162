#include "app/pages/component/ibiscope-pin-map.h"

#include <glib/gi18n.h>

#include "app/diagram/ibiscope-pin-field.h"
#include "app/dialogs/preferences.h"
#include "app/pages/form/form.h"
#include "plot/views/pin-map.h"

#define N_STRAYS_SHOWN 2
#define COLORING_PREFERENCE "pin-map-by-supply"

struct _IbiscopePinMap {
  GtkBox parent_instance;

  IbiscopePinField *field;
  GtkWidget *colorings;
  GtkToggleButton *by_supply;
  GtkBox *strays;

  IbiscopePage *page;
  const IbisNode *pins;
  IbisBallGrid *grid;
};

G_DEFINE_FINAL_TYPE(IbiscopePinMap, ibiscope_pin_map, GTK_TYPE_BOX)

static gboolean
show_field(IbiscopePinMap *self) {
  IbisPinMapColoring coloring =
    gtk_toggle_button_get_active(self->by_supply) ? IBIS_PIN_MAP_BY_SUPPLY : IBIS_PIN_MAP_BY_MODEL;
  g_autoptr(IbisPinField) field =
    self->grid ? ibis_pin_map_new(self->pins, self->grid, coloring) : NULL;
  ibiscope_pin_field_set_field(self->field, field);
  return field != NULL;
}

static void
on_coloring_toggled(IbiscopePinMap *self) {
  ibiscope_preference_switch(COLORING_PREFERENCE, gtk_toggle_button_get_active(self->by_supply));
  show_field(self);
}

static char *
pin_name(IbisPlace place) {
  return ibis_text_to_utf8(ibis_node_cell(place.node, place.row, IBIS_PIN_NAME));
}

static void
show_strays(IbiscopePinMap *self) {
  g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(IbisPlace));
  for (guint i = 0; self->grid && i < self->grid->strays->len; i++) {
    IbisPlace place = {self->pins, (int)g_array_index(self->grid->strays, guint, i)};
    g_array_append_val(places, place);
  }
  IbiscopeForm form = ibiscope_form_start(self->page, self->strays);
  ibiscope_form_add_links(&form, _("Off the grid"), places, pin_name, N_STRAYS_SHOWN);
  GtkWidget *scroller = gtk_widget_get_ancestor(GTK_WIDGET(self->strays), GTK_TYPE_SCROLLED_WINDOW);
  gtk_widget_set_visible(scroller, places->len > 0);
}

gboolean
ibiscope_pin_map_set_table(IbiscopePinMap *self, IbiscopePage *page, const IbisNode *pin_table) {
  g_return_val_if_fail(IBISCOPE_IS_PIN_MAP(self), FALSE);
  self->page = page;
  self->pins = pin_table;
  g_clear_pointer(&self->grid, ibis_ball_grid_free);
  self->grid = pin_table ? ibis_ball_grid_find(pin_table) : NULL;
  if (!show_field(self))
    g_clear_pointer(&self->grid, ibis_ball_grid_free);
  show_strays(self);
  return self->grid != NULL;
}

static int
row_of(IbiscopePinMap *self, guint ball) {
  return (int)g_array_index(self->grid->balls, IbisBall, ball).pin;
}

void
ibiscope_pin_map_select_row(IbiscopePinMap *self, int row) {
  g_return_if_fail(IBISCOPE_IS_PIN_MAP(self));
  int found = IBIS_NO_PIN;
  for (guint i = 0; self->grid && i < self->grid->balls->len && found == IBIS_NO_PIN; i++)
    if (row_of(self, i) == row)
      found = (int)i;
  ibiscope_pin_field_select(self->field, found);
}

static void
on_pin_picked(IbiscopePinMap *self, int ball) {
  g_signal_emit_by_name(self, "row-picked", row_of(self, ball));
}

static void
on_pin_activated(IbiscopePinMap *self, int ball) {
  IbisPin pin =
    ibis_pin_resolve(ibiscope_page_get_snapshot(self->page), self->pins, row_of(self, ball));
  if (pin.selector || pin.model)
    ibiscope_page_navigate(self->page, pin.selector ? pin.selector : pin.model, -1);
}

static void
ibiscope_pin_map_dispose(GObject *object) {
  g_clear_pointer(&IBISCOPE_PIN_MAP(object)->grid, ibis_ball_grid_free);
  G_OBJECT_CLASS(ibiscope_pin_map_parent_class)->dispose(object);
}

static void
ibiscope_pin_map_class_init(IbiscopePinMapClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_pin_map_dispose;
  g_signal_new("row-picked", IBISCOPE_TYPE_PIN_MAP, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_INT);
  g_type_ensure(IBISCOPE_TYPE_PIN_FIELD);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("component/ibiscope-pin-map"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopePinMap, field);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePinMap, colorings);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePinMap, by_supply);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePinMap, strays);
  gtk_widget_class_bind_template_callback(widget_class, on_coloring_toggled);
  gtk_widget_class_bind_template_callback(widget_class, on_pin_picked);
  gtk_widget_class_bind_template_callback(widget_class, on_pin_activated);
}

static void
ibiscope_pin_map_init(IbiscopePinMap *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_pin_field_add_tool(self->field, self->colorings);
  if (ibiscope_preference_is_on(COLORING_PREFERENCE))
    gtk_toggle_button_set_active(self->by_supply, TRUE);
}
