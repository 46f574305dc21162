#include "app/pages/component/ibiscope-component-page.h"

#include <glib/gi18n.h>

#include "app/pages/component/component-drafts.h"
#include "app/pages/component/ibiscope-pin-details.h"
#include "app/pages/component/ibiscope-pin-map.h"
#include "app/pages/form/extraction.h"
#include "app/pages/form/form-fields.h"
#include "app/session/settings.h"

struct _IbiscopeComponentPage {
  IbiscopePage parent_instance;

  GtkBox *form;
  GtkWidget *rows;
  IbiscopeGridBar *bar;
  IbiscopeGrid *grid;
  IbiscopePinDetails *details;
  IbiscopePinMap *map;
  GtkToggleButton *shows_map;
};

G_DEFINE_FINAL_TYPE(IbiscopeComponentPage, ibiscope_component_page, IBISCOPE_TYPE_PAGE)

static const char *const pin_kind_names[] = {
  [IBIS_PIN_KIND_SIGNAL] = N_("Signal"),
  [IBIS_PIN_KIND_POWER] = N_("Power"),
  [IBIS_PIN_KIND_GND] = N_("Ground"),
  [IBIS_PIN_KIND_NC] = N_("Not connected"),
  [IBIS_PIN_KIND_CIRCUIT_CALL] = N_("Circuit call"),
};

static void
add_count(IbiscopeForm *form, const char *name, guint count, const IbisNode *node) {
  g_autofree char *text = g_strdup_printf("%u", count);
  ibiscope_form_add(form, &(IbiscopeEntry){
                            .name = name,
                            .name_leads_to = node,
                            .values = {text},
                            .anchor = {node},
                          });
}

static void
add_pin_summary(IbiscopeForm *form, const IbisNode *pins) {
  guint counts[G_N_ELEMENTS(pin_kind_names)] = {0};
  for (guint row = 0; row < pins->n_rows; row++)
    counts[ibis_pin_kind(ibis_node_cell(pins, row, IBIS_PIN_MODEL))]++;

  ibiscope_form_group(form, IBISCOPE_GROUP_STRIP, NULL);
  add_count(form, _("Pins"), pins->n_rows, pins);
  for (guint kind = 0; kind < G_N_ELEMENTS(counts); kind++)
    if (counts[kind] > 0)
      add_count(form, _(pin_kind_names[kind]), counts[kind], NULL);
}

static gboolean
is_shown(const IbisNode *child) {
  return child == ibis_node_child(child->parent, IBIS_KW_PIN) ||
         child == ibis_node_child(child->parent, IBIS_KW_PACKAGE);
}

static void
add_component(IbiscopeForm *form, const IbisNode *node, const IbisNode *pins) {
  const IbisNode *package = ibis_node_child(node, IBIS_KW_PACKAGE);
  form->is_narrow = TRUE;
  ibiscope_form_group(form, IBISCOPE_GROUP_STRIP, NULL);
  ibiscope_form_add_argument(form, node);
  ibiscope_form_add_child_values(form, node);
  ibiscope_form_add_params(form, node);
  ibiscope_form_group(form, IBISCOPE_GROUP_STRIP, NULL);
  if (package)
    ibiscope_form_add_params(form, package);
  if (pins)
    add_pin_summary(form, pins);
  else
    ibiscope_form_add_remark(form, _("This component has no [Pin] table."), (IbiscopeAnchor){0});
  ibiscope_form_add_drafts(form);
  ibiscope_form_add_extraction(form);
  ibiscope_form_add_child_links(form, node, is_shown);
  ibiscope_form_add_stray_rows(form, node);
}

static void
add_pin_keyword(IbiscopeForm *form, const IbisNode *pins) {
  ibiscope_form_add_help(form, pins);
  ibiscope_form_group(form, IBISCOPE_GROUP_STRIP, NULL);
  ibiscope_form_add_argument(form, pins);
  ibiscope_form_add_params(form, pins);
  ibiscope_form_add_child_links(form, pins, NULL);
}

static void
follow_cursor(IbiscopeComponentPage *self) {
  int row = ibiscope_grid_get_row(self->grid);
  ibiscope_pin_map_select_row(self->map, row);
  ibiscope_pin_details_show_row(self->details, row);
}

static void
on_row_picked(IbiscopeComponentPage *self, int row) {
  g_autoptr(IbiscopeComponentPage) held = g_object_ref(self);
  if (ibiscope_page_commit(IBISCOPE_PAGE(held)))
    ibiscope_grid_select(held->grid, row, -1);
  follow_cursor(held);
}

static void
show_or_hide_map(IbiscopeComponentPage *self) {
  gtk_widget_set_visible(GTK_WIDGET(self->map),
                         gtk_widget_get_visible(GTK_WIDGET(self->shows_map)) &&
                           gtk_toggle_button_get_active(self->shows_map));
}

static void
ibiscope_component_page_show_node(IbiscopePage *page) {
  IbiscopeComponentPage *self = IBISCOPE_COMPONENT_PAGE(page);
  const IbisNode *node = ibiscope_page_get_node(page);
  const IbisNode *pins =
    ibis_node_is(node, IBIS_KW_PIN) ? node : ibis_node_child(node, IBIS_KW_PIN);

  IbiscopeForm form = ibiscope_form_start(page, self->form);
  if (node == pins)
    add_pin_keyword(&form, pins);
  else
    add_component(&form, node, pins);

  gtk_widget_set_visible(self->rows, pins != NULL);
  gtk_widget_set_visible(GTK_WIDGET(self->shows_map),
                         ibiscope_pin_map_set_table(self->map, page, pins));
  show_or_hide_map(self);
  ibiscope_pin_details_set_table(self->details, page, pins);
  ibiscope_page_show_grid(page, self->grid, pins);
  follow_cursor(self);
}

static void
ibiscope_component_page_class_init(IbiscopeComponentPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  IBISCOPE_PAGE_CLASS(klass)->show_node = ibiscope_component_page_show_node;
  g_type_ensure(IBISCOPE_TYPE_PIN_DETAILS);
  g_type_ensure(IBISCOPE_TYPE_PIN_MAP);
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("component/ibiscope-component-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComponentPage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComponentPage, rows);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComponentPage, bar);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComponentPage, grid);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComponentPage, details);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComponentPage, map);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComponentPage, shows_map);
  gtk_widget_class_bind_template_callback(widget_class, follow_cursor);
  gtk_widget_class_bind_template_callback(widget_class, on_row_picked);
  gtk_widget_class_bind_template_callback(widget_class, show_or_hide_map);
}

static void
ibiscope_component_page_init(IbiscopeComponentPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_grid_bar_set_grid(self->bar, self->grid);
  g_autoptr(GSettings) settings = ibiscope_settings_new();
  if (settings)
    g_settings_bind(settings, "show-pin-map", self->shows_map, "active", G_SETTINGS_BIND_DEFAULT);
}
