/* A keyword of free text, such as [Notes], in full. */
#include <glib/gi18n.h>

#include "app/pages/base/ibiscope-text-editor.h"
#include "app/pages/form/form-fields.h"
#include "app/pages/general/general-pages.h"

struct _IbiscopeTextPage {
  IbiscopePage parent_instance;

  GtkBox *form;
  IbiscopeTextEditor *editor;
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
  ibiscope_text_editor_set_node(self->editor, ibiscope_page_get_document(page), node);
}

static gboolean
ibiscope_text_page_commit(IbiscopePage *page) {
  IbiscopeTextEditor *editor = IBISCOPE_TEXT_PAGE(page)->editor;
  if (ibiscope_text_editor_commit(editor))
    return TRUE;
  gtk_widget_grab_focus(GTK_WIDGET(editor));
  return FALSE;
}

static void
ibiscope_text_page_reveal(IbiscopePage *page, IbiscopeSpot spot) {
  gtk_widget_grab_focus(GTK_WIDGET(IBISCOPE_TEXT_PAGE(page)->editor));
}

static void
ibiscope_text_page_class_init(IbiscopeTextPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  IBISCOPE_PAGE_CLASS(klass)->show_node = ibiscope_text_page_show_node;
  IBISCOPE_PAGE_CLASS(klass)->reveal = ibiscope_text_page_reveal;
  IBISCOPE_PAGE_CLASS(klass)->commit = ibiscope_text_page_commit;
  g_type_ensure(IBISCOPE_TYPE_TEXT_EDITOR);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("general/ibiscope-text-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTextPage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeTextPage, editor);
}

static void
ibiscope_text_page_init(IbiscopeTextPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
