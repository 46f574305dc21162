/* A pin map: its rows, beside the pin field of the first model that uses it. */
#include <glib/gi18n.h>

#include "app/pages/connector/connector-form.h"
#include "app/pages/connector/ibiscope-connector-pins.h"
#include "format/connector/pin-map.h"

struct _IbiscopeCnPinMapPage {
  IbiscopePage parent_instance;

  GtkBox *form;
  IbiscopeGrid *grid;
  IbiscopeConnectorPins *pins;
  IbisCnPinMap *map;
  IbisCnSide side; /* of the model, that the map names */
};

G_DEFINE_FINAL_TYPE(IbiscopeCnPinMapPage, ibiscope_cn_pin_map_page, IBISCOPE_TYPE_PAGE)

static void
ibiscope_cn_pin_map_page_show_node(IbiscopePage *page) {
  IbiscopeCnPinMapPage *self = IBISCOPE_CN_PIN_MAP_PAGE(page);
  const IbisNode *node = ibiscope_page_get_node(page);
  g_clear_pointer(&self->map, ibis_cn_pin_map_free);
  self->map = ibis_cn_pin_map_read(node);
  g_autofree char *count = g_strdup_printf("%u", self->map->pins->len - self->map->n_gaps);

  IbiscopeForm form = ibiscope_form_start(page, self->form);
  ibiscope_form_add_help(&form, node);
  ibiscope_form_group(&form, IBISCOPE_GROUP_STRIP, NULL);
  ibiscope_form_add_cn_argument(&form, _("Pin map"), node);
  ibiscope_form_add(&form, &(IbiscopeEntry){_("Pins"), .values = {count}});
  const IbisNode *user = ibiscope_form_add_cn_users(&form, node);
  ibiscope_form_add_child_links(&form, node, NULL);

  ibiscope_page_show_grid(page, self->grid, node);
  gtk_widget_set_visible(GTK_WIDGET(self->pins), user != NULL);
  if (!user)
    return;
  g_autoptr(IbisCnModel) model = ibis_cn_model_read(user, NULL);
  gboolean is_side_a =
    ibis_cn_pin_map_find(ibiscope_page_get_snapshot(page), model->pin_maps[IBIS_CN_SIDE_A]) == node;
  self->side = is_side_a ? IBIS_CN_SIDE_A : IBIS_CN_SIDE_B;
  ibiscope_connector_pins_set_model(self->pins, ibiscope_page_get_document(page), user);
}

static gboolean
is_same_pin(IbiscopeCnPinMapPage *self, const IbisCnPin *listed, const IbisPlacedPin *placed) {
  return ibis_text_equal(listed->name,
                         self->side == IBIS_CN_SIDE_A ? placed->name : placed->name_b);
}

static void
follow_grid(IbiscopeCnPinMapPage *self) {
  const IbiscopeStudy *study = self->map ? ibiscope_connector_pins_get_study(self->pins) : NULL;
  if (!study || !study->layout)
    return;
  int row = ibiscope_grid_get_row(self->grid);
  const IbisCnPin *listed = NULL;
  for (guint i = 0; i < self->map->pins->len && !listed; i++)
    if ((int)ibis_cn_pin_map_pin(self->map, i)->row == row)
      listed = ibis_cn_pin_map_pin(self->map, i);
  for (guint i = 0; listed && i < study->layout->n_pins; i++)
    if (is_same_pin(self, listed, &study->layout->pins[i])) {
      ibiscope_connector_pins_choose(self->pins, (int)i);
      return;
    }
}

static void
follow_field(IbiscopeCnPinMapPage *self) {
  const IbiscopeStudy *study = ibiscope_connector_pins_get_study(self->pins);
  int chosen = ibiscope_connector_pins_get_chosen(self->pins);
  for (guint i = 0; chosen != IBIS_NO_PIN && i < self->map->pins->len; i++) {
    const IbisCnPin *listed = ibis_cn_pin_map_pin(self->map, i);
    if (is_same_pin(self, listed, &study->layout->pins[chosen])) {
      ibiscope_grid_select(self->grid, (int)listed->row, -1);
      return;
    }
  }
}

static void
ibiscope_cn_pin_map_page_dispose(GObject *object) {
  g_clear_pointer(&IBISCOPE_CN_PIN_MAP_PAGE(object)->map, ibis_cn_pin_map_free);
  G_OBJECT_CLASS(ibiscope_cn_pin_map_page_parent_class)->dispose(object);
}

static void
ibiscope_cn_pin_map_page_class_init(IbiscopeCnPinMapPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_cn_pin_map_page_dispose;
  IBISCOPE_PAGE_CLASS(klass)->show_node = ibiscope_cn_pin_map_page_show_node;
  g_type_ensure(IBISCOPE_TYPE_CONNECTOR_PINS);
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("connector/ibiscope-cn-pin-map-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnPinMapPage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnPinMapPage, grid);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnPinMapPage, pins);
  gtk_widget_class_bind_template_callback(widget_class, follow_grid);
  gtk_widget_class_bind_template_callback(widget_class, follow_field);
}

static void
ibiscope_cn_pin_map_page_init(IbiscopeCnPinMapPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_connector_pins_show_parts(self->pins, TRUE, FALSE);
}
