/* A table of numbers: its views beside its rows, with one selection between them. */
#include "app/pages/form/form-fields.h"
#include "app/pages/general/general-pages.h"

struct _IbiscopeTablePage {
  IbiscopePage parent_instance;

  GtkBox *form;
  AdwBin *chooser;
  IbiscopeViews *views;
  IbiscopeGridBar *bar;
  IbiscopeGrid *grid;
};

G_DEFINE_FINAL_TYPE(IbiscopeTablePage, ibiscope_table_page, IBISCOPE_TYPE_PAGE)

static void
ibiscope_table_page_show_node(IbiscopePage *page) {
  IbiscopeTablePage *self = IBISCOPE_TABLE_PAGE(page);
  const IbisNode *node = ibiscope_page_get_node(page);
  IbiscopeForm form = ibiscope_form_start(page, self->form);
  ibiscope_form_add_help(&form, node);
  ibiscope_form_group(&form, IBISCOPE_GROUP_STRIP, NULL);
  ibiscope_form_add_params(&form, node);
  ibiscope_form_add_child_links(&form, node, NULL);

  ibiscope_page_show_grid(page, self->grid, node);
  ibiscope_page_show_views(page, self->views);
}

static void
ibiscope_table_page_class_init(IbiscopeTablePageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  IBISCOPE_PAGE_CLASS(klass)->show_node = ibiscope_table_page_show_node;
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("general/ibiscope-table-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTablePage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTablePage, chooser);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTablePage, views);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTablePage, bar);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTablePage, grid);
}

static void
ibiscope_table_page_init(IbiscopeTablePage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_grid_bar_set_grid(self->bar, self->grid);
  ibiscope_views_set_chooser_holder(self->views, self->chooser);
}
