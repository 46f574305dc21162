/* A [Component]: who makes it, its package, and its pins. */
#include <glib/gi18n.h>

#include "app/pages/component-drafts.h"
#include "app/pages/extraction.h"
#include "app/pages/form-fields.h"

struct _IbiscopeComponentPage {
  IbiscopePage parent_instance;

  GtkBox *form;
  GtkWidget *rows;
  IbiscopeGridBar *bar;
  IbiscopeGrid *grid;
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
ibiscope_component_page_show_node(IbiscopePage *page) {
  IbiscopeComponentPage *self = IBISCOPE_COMPONENT_PAGE(page);
  const IbisNode *node = ibiscope_page_get_node(page);
  const IbisNode *package = ibis_node_child(node, IBIS_KW_PACKAGE);
  const IbisNode *pins = ibis_node_child(node, IBIS_KW_PIN);

  IbiscopeForm form = ibiscope_form_start(page, self->form);
  form.is_narrow = TRUE;
  ibiscope_form_group(&form, IBISCOPE_GROUP_STRIP, NULL);
  ibiscope_form_add_argument(&form, node);
  ibiscope_form_add_child_values(&form, node);
  ibiscope_form_add_params(&form, node);
  ibiscope_form_group(&form, IBISCOPE_GROUP_STRIP, NULL);
  if (package)
    ibiscope_form_add_params(&form, package);
  if (pins)
    add_pin_summary(&form, pins);
  else
    ibiscope_form_add_remark(&form, _("This component has no [Pin] table."), (IbiscopeAnchor){0});
  ibiscope_form_add_drafts(&form);
  ibiscope_form_add_extraction(&form);
  ibiscope_form_add_child_links(&form, node, is_shown);
  ibiscope_form_add_stray_rows(&form, node);

  gtk_widget_set_visible(self->rows, pins != NULL);
  ibiscope_page_show_grid(page, self->grid, pins);
}

static void
ibiscope_component_page_class_init(IbiscopeComponentPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  IBISCOPE_PAGE_CLASS(klass)->show_node = ibiscope_component_page_show_node;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("ibiscope-component-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComponentPage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComponentPage, rows);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComponentPage, bar);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeComponentPage, grid);
}

static void
ibiscope_component_page_init(IbiscopeComponentPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_grid_bar_set_grid(self->bar, self->grid);
}
