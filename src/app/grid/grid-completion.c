/* The list of values under the editor. It never takes the focus or alters the text: a value is used
 * only once the arrow keys or a click have chosen it. */
#include <glib/gi18n.h>

#include "app/grid/grid-private.h"
#include "format/edit/cell-help.h"

#define N_SHOWN 8

static void
on_row_activated(IbiscopeGrid *self, GtkListBoxRow *row) {
  self->completion.chosen = self->completion.first + gtk_list_box_row_get_index(row);
  ibiscope_grid_completion_accept(self);
  ibiscope_grid_commit(self);
}

static void
create_popover(IbiscopeGrid *self) {
  IbiscopeGridCompletion *completion = &self->completion;
  g_autoptr(GtkBuilder) builder = ibiscope_grid_builder_new("grid-completion.ui");
  completion->popover = GTK_WIDGET(gtk_builder_get_object(builder, "popover"));
  completion->list = GTK_LIST_BOX(gtk_builder_get_object(builder, "list"));
  completion->more = GTK_LABEL(gtk_builder_get_object(builder, "more"));
  for (guint i = 0; i < N_SHOWN; i++) {
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "max-width-chars", 44,
                                    "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
    gtk_list_box_append(completion->list,
                        g_object_new(GTK_TYPE_LIST_BOX_ROW, "child", label, "focusable", FALSE,
                                     "focus-on-click", FALSE, NULL));
  }
  g_signal_connect_object(completion->list, "row-activated", G_CALLBACK(on_row_activated), self,
                          G_CONNECT_SWAPPED);
  gtk_widget_set_parent(completion->popover, GTK_WIDGET(self));
}

static void
show_matches(IbiscopeGrid *self) {
  IbiscopeGridCompletion *completion = &self->completion;
  int n_matches = (int)completion->matches->len;
  gtk_list_box_select_row(completion->list, NULL);
  for (int i = 0; i < N_SHOWN; i++) {
    GtkListBoxRow *row = gtk_list_box_get_row_at_index(completion->list, i);
    int match = completion->first + i;
    gtk_widget_set_visible(GTK_WIDGET(row), match < n_matches);
    if (match < n_matches)
      gtk_label_set_text(GTK_LABEL(gtk_list_box_row_get_child(row)),
                         completion->matches->pdata[match]);
    if (match == completion->chosen)
      gtk_list_box_select_row(completion->list, row);
  }

  guint n_more = (guint)MAX(n_matches - completion->first - N_SHOWN, 0);
  g_autofree char *more = g_strdup_printf(ngettext("%u more", "%u more", n_more), n_more);
  gtk_label_set_text(completion->more, n_more > 0 ? more : "");
  gtk_widget_set_visible(GTK_WIDGET(completion->more), n_matches > N_SHOWN);
  gtk_widget_queue_resize(GTK_WIDGET(self));
}

static void
point_at_editor(IbiscopeGrid *self) {
  GdkRectangle box = ibiscope_grid_layout_cell_box(self, self->edited);
  box.y = CLAMP(box.y, 0, MAX(gtk_widget_get_height(GTK_WIDGET(self)) - box.height, 0));
  gtk_popover_set_pointing_to(GTK_POPOVER(self->completion.popover), &box);
}

/* Those that start with @typed, and then those that only hold it, in any letter case. */
static GPtrArray *
find_matches(GStrv values, const char *typed) {
  g_autofree char *wanted = g_utf8_casefold(typed, -1);
  GPtrArray *starting = g_ptr_array_new();
  GPtrArray *holding = g_ptr_array_new();
  for (; *values; values++) {
    g_autofree char *folded = g_utf8_casefold(*values, -1);
    const char *found = strstr(folded, wanted);
    if (found)
      g_ptr_array_add(found == folded ? starting : holding, *values);
  }
  g_ptr_array_extend_and_steal(starting, holding);
  return starting;
}

void
ibiscope_grid_completion_offer(IbiscopeGrid *self, const char *typed) {
  IbiscopeGridCompletion *completion = &self->completion;
  if (!completion->values)
    completion->values = ibis_cell_completions(
      self->table.snapshot, self->table.node, (guint)self->edited.row,
      ibiscope_grid_table_file_column(&self->table, (guint)self->edited.column));
  g_autoptr(GPtrArray) matches = find_matches(completion->values, typed);
  if (matches->len == 0 || (matches->len == 1 && g_str_equal(matches->pdata[0], typed)) ||
      !gtk_widget_get_mapped(GTK_WIDGET(self))) {
    ibiscope_grid_completion_hide(self);
    return;
  }

  if (!completion->popover)
    create_popover(self);
  g_clear_pointer(&completion->matches, g_ptr_array_unref);
  completion->matches = g_steal_pointer(&matches);
  completion->first = 0;
  completion->chosen = -1;
  show_matches(self);
  point_at_editor(self);
  gtk_widget_set_visible(completion->popover, TRUE);
}

gboolean
ibiscope_grid_completion_step(IbiscopeGrid *self, int step) {
  IbiscopeGridCompletion *completion = &self->completion;
  if (!completion->matches || (completion->chosen < 0 && step < 0))
    return FALSE;
  completion->chosen = MIN(completion->chosen + step, (int)completion->matches->len - 1);
  completion->first =
    CLAMP(completion->first, completion->chosen - N_SHOWN + 1, MAX(completion->chosen, 0));
  show_matches(self);
  return TRUE;
}

void
ibiscope_grid_completion_accept(IbiscopeGrid *self) {
  IbiscopeGridCompletion *completion = &self->completion;
  if (completion->matches && completion->chosen >= 0)
    gtk_editable_set_text(GTK_EDITABLE(self->editor),
                          completion->matches->pdata[completion->chosen]);
}

void
ibiscope_grid_completion_hide(IbiscopeGrid *self) {
  g_clear_pointer(&self->completion.matches, g_ptr_array_unref);
  if (self->completion.popover)
    gtk_widget_set_visible(self->completion.popover, FALSE);
}

void
ibiscope_grid_completion_end(IbiscopeGrid *self) {
  ibiscope_grid_completion_hide(self);
  g_clear_pointer(&self->completion.values, g_strfreev);
}

void
ibiscope_grid_completion_allocate(IbiscopeGrid *self) {
  if (!self->completion.matches)
    return;
  point_at_editor(self);
  gtk_popover_present(GTK_POPOVER(self->completion.popover));
}
