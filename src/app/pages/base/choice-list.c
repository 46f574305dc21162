#include "app/pages/base/choice-list.h"

#include "app/pages/base/focus.h"

/* Typing reaches the rest. */
#define MAX_CHOICES 100

const char *
ibiscope_choice_text(GtkListBoxRow *row) {
  return gtk_label_get_text(GTK_LABEL(gtk_list_box_row_get_child(row)));
}

void
ibiscope_choice_list_fill(GtkListBox *list, GStrv choices, const char *typed) {
  GtkListBoxRow *row = NULL;
  while ((row = gtk_list_box_get_row_at_index(list, 0)))
    gtk_list_box_remove(list, GTK_WIDGET(row));

  g_autofree char *wanted = g_strstrip(g_utf8_casefold(typed, -1));
  guint count = 0;
  for (; *choices && count < MAX_CHOICES; choices++) {
    g_autofree char *folded = g_utf8_casefold(*choices, -1);
    if (!strstr(folded, wanted))
      continue;
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", *choices, "xalign", 0.0, "ellipsize",
                                    PANGO_ELLIPSIZE_MIDDLE, NULL);
    gtk_list_box_append(
      list, g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", label, "focusable", FALSE, NULL));
    count++;
  }
  gtk_widget_set_visible(gtk_widget_get_ancestor(GTK_WIDGET(list), GTK_TYPE_SCROLLED_WINDOW),
                         count > 0);
}

static void
select_row(GtkListBox *list, GtkListBoxRow *row) {
  gtk_list_box_select_row(list, row);
  ibiscope_scroll_into_view(GTK_WIDGET(row));
}

void
ibiscope_choice_list_select(GtkListBox *list, const char *choice) {
  GtkListBoxRow *row = NULL;
  for (int i = 0; (row = gtk_list_box_get_row_at_index(list, i)); i++)
    if (g_str_equal(ibiscope_choice_text(row), choice))
      select_row(list, row);
}

const char *
ibiscope_choice_list_step(GtkListBox *list, int step) {
  GtkListBoxRow *selected = gtk_list_box_get_selected_row(list);
  int position = selected ? gtk_list_box_row_get_index(selected) + step : 0;
  GtkListBoxRow *row = gtk_list_box_get_row_at_index(list, MAX(position, 0));
  if (!row)
    return NULL;
  select_row(list, row);
  return ibiscope_choice_text(row);
}

const char *
ibiscope_choice_list_only(GtkListBox *list) {
  GtkListBoxRow *first = gtk_list_box_get_row_at_index(list, 0);
  return first && !gtk_list_box_get_row_at_index(list, 1) ? ibiscope_choice_text(first) : NULL;
}
