/* A connector family, or its model list: the models with their pictures. */
#include <glib/gi18n.h>

#include "app/pages/connector/connector-form.h"

struct _IbiscopeCnFamilyPage {
  IbiscopePage parent_instance;

  GtkBox *form;
  GtkWidget *rows;
  IbiscopeGrid *grid;
};

G_DEFINE_FINAL_TYPE(IbiscopeCnFamilyPage, ibiscope_cn_family_page, IBISCOPE_TYPE_PAGE)

static void
add_family(IbiscopeForm *form, const IbisNode *node, const IbisCnFamily *family) {
  ibiscope_form_group(form, IBISCOPE_GROUP_SHEET, NULL);
  ibiscope_form_add_cn_argument(form, _("Family"), node);
  ibiscope_form_add_cn_argument(form, _("Manufacturer"), family->manufacturer);
  if (family->description) {
    g_autofree char *whole = ibis_node_free_text(family->description);
    g_autofree char *text = ibiscope_cn_paragraph(whole);
    ibiscope_form_add(form,
                      &(IbiscopeEntry){
                        .name = _("Description"),
                        .values = {text},
                        .anchor = {family->description, IBISCOPE_ANCHOR_WHOLE},
                        .edits = {IBISCOPE_VALUE_FREE_TEXT, family->description, IBIS_CORNER_NONE},
                      });
  }
  if (family->listings->len > 0)
    ibiscope_form_add_heading(form, _("Model List"));
}

static void
ibiscope_cn_family_page_show_node(IbiscopePage *page) {
  IbiscopeCnFamilyPage *self = IBISCOPE_CN_FAMILY_PAGE(page);
  const IbisNode *node = ibiscope_page_get_node(page);
  gboolean is_list = ibis_node_is(node, IBIS_KW_CN_MODEL_LIST);
  g_autoptr(IbisCnFamily) family = ibis_cn_family_read(ibiscope_page_get_snapshot(page));

  IbiscopeForm form = ibiscope_form_start(page, self->form);
  if (is_list)
    ibiscope_form_add_help(&form, node);
  else
    add_family(&form, node, family);
  if (!is_list || node == family->list)
    ibiscope_form_add_cn_models(&form, family);
  ibiscope_form_add_child_links(&form, node, NULL);
  if (!is_list)
    ibiscope_form_add_stray_rows(&form, node);

  gtk_widget_set_visible(self->rows, is_list);
  ibiscope_page_show_grid(page, self->grid, is_list ? node : NULL);
}

static void
ibiscope_cn_family_page_class_init(IbiscopeCnFamilyPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  IBISCOPE_PAGE_CLASS(klass)->show_node = ibiscope_cn_family_page_show_node;
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("connector/ibiscope-cn-family-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnFamilyPage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnFamilyPage, rows);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnFamilyPage, grid);
}

static void
ibiscope_cn_family_page_init(IbiscopeCnFamilyPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
