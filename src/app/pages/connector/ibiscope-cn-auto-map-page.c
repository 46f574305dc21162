/* An auto map: its program, beside the pins that it gives at a chosen size. */
#include <glib/gi18n.h>

#include "app/pages/base/ibiscope-text-editor.h"
#include "app/pages/connector/connector-form.h"
#include "app/pages/connector/ibiscope-connector-pins.h"

/* The targets of the template's tabs. */
enum {
  TAB_TABLE,
  TAB_FIELD,
};

struct _IbiscopeCnAutoMapPage {
  IbiscopePage parent_instance;

  GtkBox *form;
  IbiscopeSizeChooser *size;
  IbiscopeTextEditor *editor;
  IbiscopeConnectorPins *pins;
  GAction *tab;
};

G_DEFINE_FINAL_TYPE(IbiscopeCnAutoMapPage, ibiscope_cn_auto_map_page, IBISCOPE_TYPE_PAGE)

static gboolean
is_range(const IbisNode *child) {
  return ibis_node_is(child, IBIS_KW_CN_ROW_RANGE) || ibis_node_is(child, IBIS_KW_CN_COLUMN_RANGE);
}

/* A range that stands above lines of the program holds them, so they are on its page. */
static gboolean
is_mere_range(const IbisNode *child) {
  return is_range(child) && child->n_rows == 0;
}

static void
ibiscope_cn_auto_map_page_show_node(IbiscopePage *page) {
  IbiscopeCnAutoMapPage *self = IBISCOPE_CN_AUTO_MAP_PAGE(page);
  const IbisNode *node = ibiscope_page_get_node(page);
  g_autoptr(IbisCnModel) model = ibis_cn_model_read(node->parent, NULL);

  IbiscopeForm form = ibiscope_form_start(page, self->form);
  ibiscope_form_add_remark(&form, _(node->keyword->help),
                           (IbiscopeAnchor){node, IBISCOPE_ANCHOR_WHOLE});
  ibiscope_form_group(&form, IBISCOPE_GROUP_STRIP, NULL);
  ibiscope_form_add(&form, &(IbiscopeEntry){_("Model"), .values = {IBIS_SHOW(model->name)},
                                            .value_leads_to = {model->node, -1}});
  ibiscope_form_add_cn_count(&form, _("Row range"), &model->row_range);
  ibiscope_form_add_cn_count(&form, _("Column range"), &model->column_range);
  ibiscope_form_add_child_links(&form, node, is_mere_range);

  ibiscope_text_editor_set_node(self->editor, ibiscope_page_get_document(page), node);
  ibiscope_connector_pins_set_model(self->pins, ibiscope_page_get_document(page), node->parent);
}

static void
show_tab(IbiscopePage *page) {
  IbiscopeCnAutoMapPage *self = IBISCOPE_CN_AUTO_MAP_PAGE(page);
  guint tab = ibiscope_tab_action_get(self->tab);
  ibiscope_connector_pins_show_parts(self->pins, tab == TAB_FIELD, tab == TAB_TABLE);
}

static gboolean
ibiscope_cn_auto_map_page_commit(IbiscopePage *page) {
  g_autoptr(IbiscopePage) held = g_object_ref(page);
  g_autoptr(IbiscopeTextEditor) editor = g_object_ref(IBISCOPE_CN_AUTO_MAP_PAGE(held)->editor);
  if (!IBISCOPE_PAGE_CLASS(ibiscope_cn_auto_map_page_parent_class)->commit(held))
    return FALSE;
  if (ibiscope_text_editor_commit(editor))
    return TRUE;
  gtk_widget_grab_focus(GTK_WIDGET(editor));
  return FALSE;
}

static void
ibiscope_cn_auto_map_page_reveal(IbiscopePage *page, IbiscopeSpot spot) {
  IbiscopeTextEditor *editor = IBISCOPE_CN_AUTO_MAP_PAGE(page)->editor;
  const IbisNode *node = ibiscope_page_get_node(page);
  gtk_widget_grab_focus(GTK_WIDGET(editor));
  if (spot.row >= 0 && (guint)spot.row < node->n_rows)
    ibiscope_text_editor_select_row(editor, (guint)spot.row);
}

static void
ibiscope_cn_auto_map_page_class_init(IbiscopeCnAutoMapPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  IBISCOPE_PAGE_CLASS(klass)->show_node = ibiscope_cn_auto_map_page_show_node;
  IBISCOPE_PAGE_CLASS(klass)->commit = ibiscope_cn_auto_map_page_commit;
  IBISCOPE_PAGE_CLASS(klass)->reveal = ibiscope_cn_auto_map_page_reveal;
  g_type_ensure(IBISCOPE_TYPE_SIZE_CHOOSER);
  g_type_ensure(IBISCOPE_TYPE_TEXT_EDITOR);
  g_type_ensure(IBISCOPE_TYPE_CONNECTOR_PINS);
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("connector/ibiscope-cn-auto-map-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnAutoMapPage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnAutoMapPage, size);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnAutoMapPage, editor);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnAutoMapPage, pins);
}

static void
ibiscope_cn_auto_map_page_init(IbiscopeCnAutoMapPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->tab = ibiscope_page_add_tab_action(IBISCOPE_PAGE(self), show_tab);
  ibiscope_connector_pins_set_chooser(self->pins, self->size);
  show_tab(IBISCOPE_PAGE(self));
}
