/* Any keyword without a page of its own: a form and a grid made from the keyword table, above any
 * views that it has. */
#include "app/pages/form/extraction.h"
#include "app/pages/form/form-fields.h"
#include "app/pages/form/form-users.h"
#include "app/pages/general/general-pages.h"

struct _IbiscopeKeywordPage {
  IbiscopePage parent_instance;

  GtkBox *form;
  GtkWidget *compare_all;
  GtkWidget *body;
  GtkWidget *rows;
  IbiscopeGridBar *bar;
  IbiscopeGrid *grid;
  IbiscopeViews *views;
};

G_DEFINE_FINAL_TYPE(IbiscopeKeywordPage, ibiscope_keyword_page, IBISCOPE_TYPE_PAGE)

static void
ibiscope_keyword_page_show_node(IbiscopePage *page) {
  IbiscopeKeywordPage *self = IBISCOPE_KEYWORD_PAGE(page);
  const IbisNode *node = ibiscope_page_get_node(page);
  gboolean has_grid = node->n_rows > 0 || ibis_keyword_n_columns(node->keyword) > 0;

  IbiscopeForm form = ibiscope_form_start(page, self->form);
  ibiscope_form_add_help(&form, node);
  ibiscope_form_group(&form, has_grid ? IBISCOPE_GROUP_STRIP : IBISCOPE_GROUP_SHEET, NULL);
  ibiscope_form_add_argument(&form, node);
  ibiscope_form_add_child_values(&form, node);
  ibiscope_form_add_params(&form, node);
  ibiscope_form_add_extraction(&form);
  ibiscope_form_add_child_links(&form, node, NULL);
  if (!node->parent)
    ibiscope_form_add_users(&form, node);

  ibiscope_page_show_grid(page, self->grid, node);
  gboolean has_views = ibiscope_page_show_views(page, self->views);
  gtk_widget_set_visible(self->compare_all, ibis_node_is(node, IBIS_KW_MODEL_SELECTOR));
  gtk_widget_set_visible(self->body, has_grid || has_views);
  gtk_widget_set_visible(self->rows, has_grid);
  gtk_widget_set_visible(GTK_WIDGET(self->bar), ibis_keyword_n_columns(node->keyword) > 0);
  gtk_widget_set_vexpand(self->rows, !has_views);
}

static void
ibiscope_keyword_page_class_init(IbiscopeKeywordPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  IBISCOPE_PAGE_CLASS(klass)->show_node = ibiscope_keyword_page_show_node;
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("general/ibiscope-keyword-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeKeywordPage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeKeywordPage, rows);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeKeywordPage, bar);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeKeywordPage, grid);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeKeywordPage, views);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeKeywordPage, body);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeKeywordPage, compare_all);
}

static void
ibiscope_keyword_page_init(IbiscopeKeywordPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_grid_bar_set_grid(self->bar, self->grid);
}
