#include "app/pages/base/notebook.h"

void
ibiscope_notebook_name_tabs(GtkNotebook *notebook) {
  for (int i = 0; i < gtk_notebook_get_n_pages(notebook); i++) {
    GtkWidget *label = gtk_notebook_get_tab_label(notebook, gtk_notebook_get_nth_page(notebook, i));
    gtk_accessible_update_property(GTK_ACCESSIBLE(gtk_widget_get_parent(label)),
                                   GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   gtk_label_get_text(GTK_LABEL(label)), -1);
  }
}

void
ibiscope_notebook_turn_to(GtkNotebook *notebook, guint page) {
  if (gtk_widget_get_root(GTK_WIDGET(notebook)))
    gtk_notebook_set_current_page(notebook, (int)page);
}
