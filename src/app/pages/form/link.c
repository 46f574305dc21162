#include "app/pages/form/link.h"

#include <glib/gi18n.h>

#include "format/label.h"

#define BATCH_SIZE 300

typedef struct {
  GArray *places;
  IbiscopeLinkText text;
  guint n_added;
} Remainder;

static void
on_link_clicked(GtkWidget *button, const IbisPlace *place) {
  GtkWidget *page = gtk_widget_get_ancestor(button, IBISCOPE_TYPE_PAGE);
  if (!page)
    return;
  gtk_widget_grab_focus(button);
  ibiscope_page_navigate(IBISCOPE_PAGE(page), place->node, place->row);
}

static void
free_place(gpointer place, GClosure *closure) {
  g_free(place);
}

void
ibiscope_link_attach(GtkWidget *button, IbisPlace place) {
  gtk_widget_set_cursor_from_name(button, "pointer");
  /* Taking the focus from an editor rebuilds the form, which must wait until the click is over. */
  gtk_widget_set_focus_on_click(button, FALSE);
  g_signal_connect_data(button, "clicked", G_CALLBACK(on_link_clicked),
                        g_memdup2(&place, sizeof place), free_place, 0);
}

static GtkWidget *
text_button_new(const char *text, GtkAccessibleRole role) {
  GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "accessible-role", role, "label", text,
                                   "halign", GTK_ALIGN_START, "valign", GTK_ALIGN_START, NULL);
  gtk_label_set_ellipsize(GTK_LABEL(gtk_button_get_child(GTK_BUTTON(button))),
                          PANGO_ELLIPSIZE_MIDDLE);
  gtk_widget_set_css_classes(button, (const char *[]){"flat", "place", NULL});
  return button;
}

GtkWidget *
ibiscope_command_button_new(const char *text) {
  GtkWidget *button = text_button_new(text, GTK_ACCESSIBLE_ROLE_BUTTON);
  gtk_widget_add_css_class(button, "command");
  gtk_widget_set_focus_on_click(button, FALSE);
  return button;
}

GtkWidget *
ibiscope_link_button_new(const char *text) {
  GtkWidget *button = text_button_new(text, GTK_ACCESSIBLE_ROLE_LINK);
  gtk_widget_set_cursor_from_name(button, "pointer");
  gtk_widget_set_focus_on_click(button, FALSE);
  return button;
}

GtkWidget *
ibiscope_link_new(const char *text, IbisPlace place) {
  GtkWidget *button = text_button_new(text, GTK_ACCESSIBLE_ROLE_LINK);
  ibiscope_link_attach(button, place);
  return button;
}

char *
ibiscope_link_node_text(IbisPlace place) {
  return ibis_node_label(place.node);
}

/* Returns the first link that it added. */
static GtkWidget *
add_batch(GtkWidget *wrap_box, GtkWidget *before, Remainder *rest, guint count) {
  GtkWidget *first = NULL;
  for (; count > 0 && rest->n_added < rest->places->len; count--) {
    IbisPlace place = g_array_index(rest->places, IbisPlace, rest->n_added++);
    g_autofree char *text = rest->text(place);
    GtkWidget *link = ibiscope_link_new(text, place);
    gtk_widget_insert_before(link, wrap_box, before);
    first = first ? first : link;
  }
  return first;
}

static char *
remainder_text(const Remainder *rest) {
  guint count = rest->places->len - rest->n_added;
  return g_strdup_printf(ngettext("%u more…", "%u more…", count), count);
}

static void
on_more_clicked(GtkWidget *button, Remainder *rest) {
  GtkWidget *first = add_batch(gtk_widget_get_parent(button), button, rest, BATCH_SIZE);
  g_autofree char *text = remainder_text(rest);
  gtk_button_set_label(GTK_BUTTON(button), text);
  if (first)
    gtk_widget_grab_focus(first);
  gtk_widget_set_visible(button, rest->n_added < rest->places->len);
}

static void
free_remainder(gpointer data, GClosure *closure) {
  Remainder *rest = data;
  g_array_unref(rest->places);
  g_free(rest);
}

void
ibiscope_link_add_all(GtkWidget *wrap_box, GArray *places, IbiscopeLinkText text, guint n_first) {
  Remainder rest = {places, text, 0};
  /* The button would take the room of the one link that it hid. */
  add_batch(wrap_box, NULL, &rest, places->len == n_first + 1 ? places->len : n_first);
  if (rest.n_added == places->len)
    return;

  g_autofree char *label = remainder_text(&rest);
  GtkWidget *button = text_button_new(label, GTK_ACCESSIBLE_ROLE_BUTTON);
  gtk_widget_add_css_class(button, "more");
  g_array_ref(places);
  g_signal_connect_data(button, "clicked", G_CALLBACK(on_more_clicked),
                        g_memdup2(&rest, sizeof rest), free_remainder, 0);
  gtk_widget_set_parent(button, wrap_box);
}
