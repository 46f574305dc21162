/* A keyword of free text, such as [Notes], in full. */
#include <glib/gi18n.h>

#include "app/pages/form-fields.h"

struct _IbiscopeTextPage {
  IbiscopePage parent_instance;

  GtkBox *form;
  GtkTextView *view;
};

G_DEFINE_FINAL_TYPE(IbiscopeTextPage, ibiscope_text_page, IBISCOPE_TYPE_PAGE)

static void
ibiscope_text_page_show_node(IbiscopePage *page) {
  IbiscopeTextPage *self = IBISCOPE_TEXT_PAGE(page);
  const IbisNode *node = ibiscope_page_get_node(page);
  IbiscopeForm form = ibiscope_form_start(page, self->form);
  ibiscope_form_add_remark(&form, _(node->keyword->help),
                           (IbiscopeAnchor){node, IBISCOPE_ANCHOR_WHOLE});
  ibiscope_form_add_child_links(&form, node, NULL);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                 node->keyword->name, -1);

  /* Setting the same text again would lose the selection and the scroll position. */
  GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->view);
  g_autofree char *text = ibis_node_free_text(node);
  g_autofree char *shown = NULL;
  g_object_get(buffer, "text", &shown, NULL);
  if (!g_str_equal(text, shown))
    gtk_text_buffer_set_text(buffer, text, -1);
}

static void
ibiscope_text_page_reveal(IbiscopePage *page, IbiscopeSpot spot) {
  gtk_widget_grab_focus(GTK_WIDGET(IBISCOPE_TEXT_PAGE(page)->view));
}

static void
ibiscope_text_page_class_init(IbiscopeTextPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  IBISCOPE_PAGE_CLASS(klass)->show_node = ibiscope_text_page_show_node;
  IBISCOPE_PAGE_CLASS(klass)->reveal = ibiscope_text_page_reveal;
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("ibiscope-text-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTextPage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTextPage, view);
}

static void
ibiscope_text_page_init(IbiscopeTextPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
