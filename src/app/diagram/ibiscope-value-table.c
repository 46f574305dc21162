#include "app/diagram/ibiscope-value-table.h"

#include <glib/gi18n.h>

#include "app/dialogs/context-menu.h"
#include "app/dialogs/file-export.h"
#include "app/dialogs/menu.h"
#include "app/dialogs/tab-order.h"

#define MAX_COLUMN_CHARS 40
#define NUMBER_CHARS 8

/* The list's items are plain objects that carry the number of their row, so that new values of the
 * same shape only change the text of the cells. */
struct _IbiscopeValueTable {
  GtkWidget parent_instance;

  IbisValueTable *values;
  char *title;
  GStrv words;        /* of the filter, folded */
  GHashTable *cells;  /* the GtkListItem of each cell that is bound */
  gboolean is_silent; /* the selection is not the user's doing */
  int selected;

  GtkWidget *bar;
  GtkWidget *scroller;
  GtkEditable *entry;
  GtkLabel *count;
  GtkColumnView *view;
  GtkMenuButton *menu_button;
  GListStore *rows;
  GtkFilter *filter;
  GtkSingleSelection *selection;
};

G_DEFINE_FINAL_TYPE(IbiscopeValueTable, ibiscope_value_table, GTK_TYPE_WIDGET)

typedef struct {
  IbiscopeValueTable *table;
  guint column;
} Column;

static guint
index_of(gconstpointer object) {
  return *(const guint *)g_object_get_data(G_OBJECT(object), "index");
}

static void
set_index(gpointer object, guint index) {
  g_object_set_data_full(object, "index", g_memdup2(&index, sizeof index), g_free);
}

static guint
n_shown(IbiscopeValueTable *self) {
  return g_list_model_get_n_items(G_LIST_MODEL(self->selection));
}

static guint
row_at(IbiscopeValueTable *self, guint position) {
  g_autoptr(GObject) item = g_list_model_get_item(G_LIST_MODEL(self->selection), position);
  return index_of(item);
}

static guint
position_of(IbiscopeValueTable *self, int row) {
  for (guint position = 0; row >= 0 && position < n_shown(self); position++)
    if (row_at(self, position) == (guint)row)
      return position;
  return GTK_INVALID_LIST_POSITION;
}

/* The focus goes to whole rows, so a row's name has all its values. */
static void
name_row(GtkWidget *widget, const IbisValueTable *values, guint row) {
  g_autoptr(GString) name = g_string_new(NULL);
  for (guint column = 0; column < ibis_value_table_n_columns(values); column++) {
    g_autofree char *text = ibis_value_table_shown(values, row, column);
    if (*text)
      g_string_append_printf(name, "%s%s: %s", name->len ? ", " : "",
                             _(ibis_value_table_column(values, column)->heading), text);
  }
  gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name->str,
                                 -1);
}

static void
fill_cell(gpointer cell, gpointer unused, gpointer data) {
  const IbiscopeValueTable *self = data;
  guint row = index_of(gtk_list_item_get_item(cell));
  GtkWidget *shown = gtk_list_item_get_child(cell);
  g_autofree char *text = ibis_value_table_shown(self->values, row, index_of(cell));
  gtk_inscription_set_text(GTK_INSCRIPTION(shown), text);
  if (index_of(cell) == 0)
    name_row(gtk_widget_get_parent(gtk_widget_get_parent(shown)), self->values, row);
}

static guint
column_chars(const IbisValueTable *values, guint column) {
  guint longest = 1;
  if (ibis_value_table_column(values, column)->unit)
    return NUMBER_CHARS;
  for (guint row = 0; row < ibis_value_table_n_rows(values); row++) {
    g_autofree char *text = ibis_value_table_shown(values, row, column);
    longest = MAX(longest, (guint)g_utf8_strlen(text, -1));
  }
  /* Names are mostly capitals, which are wider than the average character. */
  return MIN(longest + longest / 4 + 1, MAX_COLUMN_CHARS);
}

static void
on_setup(GtkListItemFactory *factory, GtkListItem *cell, IbiscopeValueTable *self) {
  guint column = index_of(factory);
  gboolean is_number = ibis_value_table_column(self->values, column)->unit != NULL;
  guint chars = *(const guint *)g_object_get_data(G_OBJECT(factory), "chars");
  set_index(cell, column);
  gtk_list_item_set_child(cell, g_object_new(GTK_TYPE_INSCRIPTION, "min-chars", chars, "xalign",
                                             is_number ? 1.0 : 0.0, "text-overflow",
                                             GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL));
}

static void
on_bind(IbiscopeValueTable *self, GtkListItem *cell) {
  g_hash_table_add(self->cells, cell);
  fill_cell(cell, NULL, self);
}

static void
on_unbind(IbiscopeValueTable *self, GtkListItem *cell) {
  g_hash_table_remove(self->cells, cell);
}

static int
compare_rows(gconstpointer a, gconstpointer b, gpointer data) {
  const Column *column = data;
  int order =
    ibis_value_table_compare(column->table->values, column->column, index_of(a), index_of(b));
  return (order > 0) - (order < 0);
}

static void
add_column(IbiscopeValueTable *self, guint index) {
  const char *heading = _(ibis_value_table_column(self->values, index)->heading);
  guint chars = column_chars(self->values, index);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new();
  set_index(factory, index);
  g_object_set_data_full(G_OBJECT(factory), "chars", g_memdup2(&chars, sizeof chars), g_free);
  g_signal_connect(factory, "setup", G_CALLBACK(on_setup), self);
  g_signal_connect_swapped(factory, "bind", G_CALLBACK(on_bind), self);
  g_signal_connect_swapped(factory, "unbind", G_CALLBACK(on_unbind), self);

  g_autoptr(GtkColumnViewColumn) column = gtk_column_view_column_new(heading, factory);
  g_autoptr(GtkSorter) sorter = GTK_SORTER(
    gtk_custom_sorter_new(compare_rows, g_memdup2(&(Column){self, index}, sizeof(Column)), g_free));
  gtk_column_view_column_set_sorter(column, sorter);
  gtk_column_view_column_set_expand(column, TRUE);
  gtk_column_view_append_column(self->view, column);
}

static GMenuModel *
menu_new(IbiscopeValueTable *self) {
  GListModel *columns = gtk_column_view_get_columns(self->view);
  g_autoptr(GMenu) headings = g_menu_new();
  for (guint i = 0; i < g_list_model_get_n_items(columns); i++) {
    g_autoptr(GtkColumnViewColumn) column = g_list_model_get_item(columns, i);
    g_autoptr(GMenuItem) item = ibiscope_menu_item_new(gtk_column_view_column_get_title(column));
    g_menu_item_set_action_and_target(item, "table.sort", "i", (int)i);
    g_menu_append_item(headings, item);
  }

  GMenu *menu = g_menu_new();
  g_menu_append_section(menu, NULL, ibiscope_menu_get("values-copy"));
  g_menu_append_section(menu, _("Sort By"), G_MENU_MODEL(headings));
  g_menu_append_section(menu, NULL, ibiscope_menu_get("values-order"));
  return G_MENU_MODEL(menu);
}

static void
create_menu(GtkMenuButton *button, gpointer table) {
  g_autoptr(GMenuModel) menu = menu_new(table);
  gtk_menu_button_set_menu_model(button, menu);
}

static GMenuModel *
context_menu_new(GtkWidget *table, const IbiscopeMenuPlace *place) {
  IbiscopeValueTable *self = IBISCOPE_VALUE_TABLE(table);
  g_autoptr(GList) cells = g_hash_table_get_keys(self->cells);
  for (const GList *cell = cells; cell; cell = cell->next) {
    GtkWidget *row =
      gtk_widget_get_parent(gtk_widget_get_parent(gtk_list_item_get_child(cell->data)));
    if (place->widget == row || gtk_widget_is_ancestor(place->widget, row)) {
      gtk_widget_grab_focus(row);
      gtk_single_selection_set_selected(self->selection, gtk_list_item_get_position(cell->data));
      break;
    }
  }
  return menu_new(self);
}

/* Headings are made by the column view, which cannot be told how to align them. */
static void
align_headings(IbiscopeValueTable *self) {
  GtkWidget *header = gtk_widget_get_first_child(GTK_WIDGET(self->view));
  guint column = 0;
  for (GtkWidget *title = gtk_widget_get_first_child(header);
       title && column < ibis_value_table_n_columns(self->values);
       title = gtk_widget_get_next_sibling(title), column++) {
    GtkWidget *content = gtk_widget_get_first_child(title);
    if (!GTK_IS_BOX(content) || !ibis_value_table_column(self->values, column)->unit)
      continue;
    gtk_widget_set_halign(content, GTK_ALIGN_END);
    /* The sort arrow takes room even when it is blank. */
    GtkWidget *last = gtk_widget_get_last_child(content);
    if (last && !GTK_IS_LABEL(last))
      gtk_box_reorder_child_after(GTK_BOX(content), last, NULL);
  }
}

static void
remove_columns(IbiscopeValueTable *self) {
  GListModel *columns = gtk_column_view_get_columns(self->view);
  gtk_column_view_sort_by_column(self->view, NULL, GTK_SORT_ASCENDING);
  while (g_list_model_get_n_items(columns) > 0) {
    g_autoptr(GtkColumnViewColumn) column = g_list_model_get_item(columns, 0);
    gtk_column_view_remove_column(self->view, column);
  }
}

static void
add_rows(IbiscopeValueTable *self) {
  g_autoptr(GPtrArray) items = g_ptr_array_new_with_free_func(g_object_unref);
  guint n_before = g_list_model_get_n_items(G_LIST_MODEL(self->rows));
  for (guint row = n_before; row < ibis_value_table_n_rows(self->values); row++) {
    GObject *item = g_object_new(G_TYPE_OBJECT, NULL);
    set_index(item, row);
    g_ptr_array_add(items, item);
  }
  if (items->len > 0)
    g_list_store_splice(self->rows, n_before, 0, items->pdata, items->len);
}

static gboolean
have_same_columns(const IbisValueTable *a, const IbisValueTable *b) {
  if (!a || ibis_value_table_n_columns(a) != ibis_value_table_n_columns(b))
    return FALSE;
  for (guint i = 0; i < ibis_value_table_n_columns(a); i++)
    if (!g_str_equal(ibis_value_table_column(a, i)->key, ibis_value_table_column(b, i)->key))
      return FALSE;
  return TRUE;
}

static void
show_count(IbiscopeValueTable *self) {
  guint n_rows = g_list_model_get_n_items(G_LIST_MODEL(self->rows));
  g_autofree char *text = n_shown(self) < n_rows
                            ? g_strdup_printf(_("%'u of %'u"), n_shown(self), n_rows)
                            : g_strdup_printf(ngettext("%'u row", "%'u rows", n_rows), n_rows);
  gtk_label_set_text(self->count, text);
}

static void
show_selection(IbiscopeValueTable *self) {
  self->is_silent = TRUE;
  gtk_single_selection_set_selected(self->selection, position_of(self, self->selected));
  self->is_silent = FALSE;
}

void
ibiscope_value_table_set_values(IbiscopeValueTable *self, const char *title,
                                IbisValueTable *values) {
  g_return_if_fail(IBISCOPE_IS_VALUE_TABLE(self));
  g_autoptr(IbisValueTable) old = self->values;
  gboolean is_alike = have_same_columns(old, values);
  guint n_before = g_list_model_get_n_items(G_LIST_MODEL(self->rows));
  guint n_kept = is_alike ? MIN(n_before, ibis_value_table_n_rows(values)) : 0;

  self->is_silent = TRUE;
  if (n_kept < n_before)
    g_list_store_splice(self->rows, n_kept, n_before - n_kept, NULL, 0);
  if (self->selected >= (int)n_kept)
    self->selected = -1;
  self->values = values;
  if (is_alike) {
    g_hash_table_foreach(self->cells, fill_cell, self);
    if (self->words && self->words[0])
      gtk_filter_changed(self->filter, GTK_FILTER_CHANGE_DIFFERENT);
    gtk_sorter_changed(gtk_column_view_get_sorter(self->view), GTK_SORTER_CHANGE_DIFFERENT);
  } else {
    remove_columns(self);
    for (guint column = 0; column < ibis_value_table_n_columns(values); column++)
      add_column(self, column);
    align_headings(self);
  }
  add_rows(self);
  show_selection(self);
  show_count(self);
  g_free(self->title);
  self->title = g_strdup(title);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                 -1);
}

void
ibiscope_value_table_select(IbiscopeValueTable *self, int row) {
  g_return_if_fail(IBISCOPE_IS_VALUE_TABLE(self));
  if (row >= 0 && position_of(self, row) == GTK_INVALID_LIST_POSITION)
    gtk_editable_set_text(self->entry, "");
  guint position = position_of(self, row);
  self->selected = position == GTK_INVALID_LIST_POSITION ? -1 : row;
  show_selection(self);
  if (self->selected >= 0)
    gtk_widget_activate_action(gtk_widget_get_last_child(GTK_WIDGET(self->view)),
                               "list.scroll-to-item", "u", position);
}

int
ibiscope_value_table_get_selected(IbiscopeValueTable *self) {
  g_return_val_if_fail(IBISCOPE_IS_VALUE_TABLE(self), -1);
  return self->selected;
}

static void
on_selected(IbiscopeValueTable *self) {
  gconstpointer item = gtk_single_selection_get_selected_item(self->selection);
  if (self->is_silent || !item || (int)index_of(item) == self->selected)
    return;
  self->selected = (int)index_of(item);
  g_signal_emit_by_name(self, "row-selected", self->selected);
}

static void
on_activated(IbiscopeValueTable *self, guint position) {
  g_signal_emit_by_name(self, "row-activated", (int)row_at(self, position));
}

static gboolean
row_has_word(const IbisValueTable *values, guint row, const char *word) {
  for (guint column = 0; column < ibis_value_table_n_columns(values); column++) {
    if (ibis_value_table_column(values, column)->unit)
      continue;
    g_autofree char *text = ibis_value_table_shown(values, row, column);
    g_autofree char *folded = g_utf8_casefold(text, -1);
    if (strstr(folded, word))
      return TRUE;
  }
  return FALSE;
}

static gboolean
passes_filter(gpointer item, gpointer data) {
  const IbiscopeValueTable *self = data;
  for (char **word = self->words; word && *word; word++)
    if (!row_has_word(self->values, index_of(item), *word))
      return FALSE;
  return TRUE;
}

static void
on_filter_changed(IbiscopeValueTable *self) {
  g_autofree char *folded = g_utf8_casefold(gtk_editable_get_text(self->entry), -1);
  g_strfreev(self->words);
  self->words = g_strsplit(g_strstrip(folded), " ", -1);
  self->is_silent = TRUE;
  gtk_filter_changed(self->filter, GTK_FILTER_CHANGE_DIFFERENT);
  show_selection(self);
  show_count(self);
}

static void
on_filter_activated(IbiscopeValueTable *self) {
  if (n_shown(self) == 0)
    return;
  gtk_single_selection_set_selected(self->selection, 0);
  gtk_widget_child_focus(GTK_WIDGET(self->view), GTK_DIR_TAB_FORWARD);
}

static void
on_filter_stopped(IbiscopeValueTable *self) {
  gtk_editable_set_text(self->entry, "");
}

static GBytes *
shown_rows_to_csv(IbiscopeValueTable *self, gboolean is_tabbed) {
  g_autofree guint *rows = g_new(guint, n_shown(self) + 1);
  for (guint position = 0; position < n_shown(self); position++)
    rows[position] = row_at(self, position);
  return ibis_value_table_to_csv(self->values, rows, n_shown(self), is_tabbed);
}

static void
copy_rows(GtkWidget *widget, const char *action, GVariant *parameter) {
  IbiscopeValueTable *self = IBISCOPE_VALUE_TABLE(widget);
  guint row = (guint)self->selected;
  if (!self->values)
    return;
  g_autoptr(GBytes) csv = g_str_equal(action, "table.copy") && self->selected >= 0
                            ? ibis_value_table_to_csv(self->values, &row, 1, TRUE)
                            : shown_rows_to_csv(self, TRUE);
  g_autofree char *text = g_strndup(g_bytes_get_data(csv, NULL), g_bytes_get_size(csv));
  gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
}

static GBytes *
give_bytes(gconstpointer bytes, const char *path, GError **error) {
  return g_bytes_ref((GBytes *)bytes);
}

static void
export_rows(GtkWidget *widget, const char *action, GVariant *parameter) {
  IbiscopeValueTable *self = IBISCOPE_VALUE_TABLE(widget);
  if (self->values)
    ibiscope_export_file(widget, self->title, ".csv", give_bytes, shown_rows_to_csv(self, FALSE),
                         (GDestroyNotify)g_bytes_unref);
}

/* Headings take no focus, so the menu sorts too. Asking again reverses the order. */
static void
sort_rows(GtkWidget *widget, const char *action, GVariant *parameter) {
  IbiscopeValueTable *self = IBISCOPE_VALUE_TABLE(widget);
  int index = g_variant_get_int32(parameter);
  g_autoptr(GtkColumnViewColumn) column =
    g_list_model_get_item(gtk_column_view_get_columns(self->view), (guint)index);
  gboolean is_ascending = column != NULL;
  for (guint i = 1; is_ascending && i < n_shown(self); i++)
    is_ascending = ibis_value_table_compare(self->values, (guint)index, row_at(self, i - 1),
                                            row_at(self, i)) <= 0;
  gtk_column_view_sort_by_column(self->view, column,
                                 is_ascending ? GTK_SORT_DESCENDING : GTK_SORT_ASCENDING);
}

static gboolean
ibiscope_value_table_grab_focus(GtkWidget *widget) {
  return gtk_widget_child_focus(GTK_WIDGET(IBISCOPE_VALUE_TABLE(widget)->view),
                                GTK_DIR_TAB_FORWARD);
}

/* Tab would otherwise visit every row. */
static gboolean
ibiscope_value_table_focus(GtkWidget *widget, GtkDirectionType direction) {
  IbiscopeValueTable *self = IBISCOPE_VALUE_TABLE(widget);
  if (gtk_widget_get_focus_child(widget) == self->scroller && direction == GTK_DIR_TAB_FORWARD)
    return FALSE;
  if (gtk_widget_get_focus_child(widget) == self->scroller && direction == GTK_DIR_TAB_BACKWARD)
    return gtk_widget_child_focus(self->bar, direction);
  return ibiscope_focus_each_part(widget, direction);
}

static void
ibiscope_value_table_dispose(GObject *object) {
  IbiscopeValueTable *self = IBISCOPE_VALUE_TABLE(object);
  self->is_silent = TRUE;
  if (self->view)
    gtk_column_view_set_model(self->view, NULL);
  g_clear_object(&self->selection);
  gtk_widget_dispose_template(GTK_WIDGET(self), IBISCOPE_TYPE_VALUE_TABLE);
  G_OBJECT_CLASS(ibiscope_value_table_parent_class)->dispose(object);
}

static void
ibiscope_value_table_finalize(GObject *object) {
  IbiscopeValueTable *self = IBISCOPE_VALUE_TABLE(object);
  g_clear_pointer(&self->values, ibis_value_table_free);
  g_free(self->title);
  g_strfreev(self->words);
  g_hash_table_unref(self->cells);
  G_OBJECT_CLASS(ibiscope_value_table_parent_class)->finalize(object);
}

static void
ibiscope_value_table_class_init(IbiscopeValueTableClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_value_table_dispose;
  G_OBJECT_CLASS(klass)->finalize = ibiscope_value_table_finalize;
  widget_class->grab_focus = ibiscope_value_table_grab_focus;
  widget_class->focus = ibiscope_value_table_focus;
  g_signal_new("row-selected", IBISCOPE_TYPE_VALUE_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_INT);
  g_signal_new("row-activated", IBISCOPE_TYPE_VALUE_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_INT);
  gtk_widget_class_install_action(widget_class, "table.copy", NULL, copy_rows);
  gtk_widget_class_install_action(widget_class, "table.copy-all", NULL, copy_rows);
  gtk_widget_class_install_action(widget_class, "table.export", NULL, export_rows);
  gtk_widget_class_install_action(widget_class, "table.sort", "i", sort_rows);
  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_c, GDK_CONTROL_MASK, "table.copy",
                                      NULL);
  gtk_widget_class_set_css_name(widget_class, "valuetable");
  gtk_widget_class_set_template_from_resource(
    widget_class, "/org/ibiscope/Ibiscope/diagram/ibiscope-value-table.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeValueTable, bar);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeValueTable, scroller);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeValueTable, entry);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeValueTable, count);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeValueTable, view);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeValueTable, menu_button);
  gtk_widget_class_bind_template_callback(widget_class, on_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_filter_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_filter_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_filter_stopped);
}

static void
ibiscope_value_table_init(IbiscopeValueTable *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  gtk_menu_button_set_create_popup_func(self->menu_button, create_menu, self, NULL);
  ibiscope_context_menu_add(GTK_WIDGET(self), GTK_WIDGET(self->view), context_menu_new);
  self->selected = -1;
  self->cells = g_hash_table_new(NULL, NULL);
  self->rows = g_list_store_new(G_TYPE_OBJECT);
  self->filter = GTK_FILTER(gtk_custom_filter_new(passes_filter, self, NULL));
  GtkFilterListModel *filtered = gtk_filter_list_model_new(G_LIST_MODEL(self->rows), self->filter);
  GtkSortListModel *sorted = gtk_sort_list_model_new(
    G_LIST_MODEL(filtered), g_object_ref(gtk_column_view_get_sorter(self->view)));
  self->selection = gtk_single_selection_new(G_LIST_MODEL(sorted));
  gtk_single_selection_set_autoselect(self->selection, FALSE);
  g_signal_connect_object(self->selection, "notify::selected-item", G_CALLBACK(on_selected), self,
                          G_CONNECT_SWAPPED);
  gtk_column_view_set_model(self->view, GTK_SELECTION_MODEL(self->selection));
}
