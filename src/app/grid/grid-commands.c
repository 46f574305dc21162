/* The "grid" actions, which the keys, the bar and the menus share. */
#include "app/dialogs/menu.h"
#include "app/grid/grid-private.h"

typedef enum {
  NEEDS_EDITABLE = 1 << 0,
  NEEDS_CURSOR = 1 << 1,
  NEEDS_ROWS = 1 << 2,
  NEEDS_BUS = 1 << 3,
  NEEDS_SORT = 1 << 4,
  NEEDS_LINK = 1 << 5,
  NEEDS_CELLS = NEEDS_EDITABLE | NEEDS_CURSOR,
} Needs;

static void
select_all(IbiscopeGrid *self) {
  ibiscope_grid_selection_lengthen(self);
  ibiscope_grid_selection_widen(self);
}

static void
sort_ascending(IbiscopeGrid *self) {
  ibiscope_grid_sort(self, (IbiscopeGridSort){self->cursor.column, FALSE});
}

static void
sort_descending(IbiscopeGrid *self) {
  ibiscope_grid_sort(self, (IbiscopeGridSort){self->cursor.column, TRUE});
}

static void
sort_as_file(IbiscopeGrid *self) {
  ibiscope_grid_sort(self, IBISCOPE_FILE_ORDER);
}

static void
follow_link(IbiscopeGrid *self) {
  ibiscope_grid_follow_link(self, self->cursor);
}

static const struct {
  const char *name;
  void (*run)(IbiscopeGrid *self);
  guint needs;
} commands[] = {
  {"cut", ibiscope_grid_cut, NEEDS_CELLS},
  {"copy", ibiscope_grid_copy, NEEDS_CURSOR},
  {"paste", ibiscope_grid_paste, NEEDS_EDITABLE},
  {"fill-down", ibiscope_grid_fill_down, NEEDS_CELLS},
  {"select-all", select_all, NEEDS_ROWS},
  {"select-column", ibiscope_grid_selection_lengthen, NEEDS_ROWS},
  {"select-rows", ibiscope_grid_selection_widen, NEEDS_CURSOR},
  {"add-row", ibiscope_grid_add_row, NEEDS_EDITABLE},
  {"duplicate-rows", ibiscope_grid_duplicate_rows, NEEDS_CELLS},
  {"move-up", ibiscope_grid_move_rows_up, NEEDS_CELLS},
  {"move-down", ibiscope_grid_move_rows_down, NEEDS_CELLS},
  {"delete-rows", ibiscope_grid_delete_rows, NEEDS_CELLS},
  {"rename-bus", ibiscope_grid_rename_bus, NEEDS_BUS},
  {"follow-link", follow_link, NEEDS_LINK},
  {"sort-ascending", sort_ascending, NEEDS_CURSOR},
  {"sort-descending", sort_descending, NEEDS_CURSOR},
  {"sort-as-file", sort_as_file, NEEDS_SORT},
  {"export-csv", ibiscope_grid_export_csv, NEEDS_EDITABLE},
  {"import-csv", ibiscope_grid_import_csv, NEEDS_EDITABLE},
};

gboolean
ibiscope_grid_get_ready(IbiscopeGrid *self) {
  if (!ibiscope_grid_commit(self)) {
    ibiscope_grid_edit(self);
    return FALSE;
  }
  ibiscope_grid_catch_up(self);
  ibiscope_grid_refusal_hide(self);
  return self->table.node != NULL;
}

static void
on_activated(GSimpleAction *action, GVariant *parameter, gpointer user_data) {
  g_autoptr(IbiscopeGrid) self = g_object_ref(user_data);
  if (!ibiscope_grid_get_ready(self) || !g_action_get_enabled(G_ACTION(action)))
    return;
  /* Taking the focus would give a grid with no current cell one, and so change what is meant. */
  if (self->cursor.row >= 0)
    gtk_widget_grab_focus(GTK_WIDGET(self));
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++)
    if (g_str_equal(commands[i].name, g_action_get_name(G_ACTION(action))))
      commands[i].run(self);
}

void
ibiscope_grid_commands_update(IbiscopeGrid *self) {
  if (!self->actions)
    return;
  guint met = (ibiscope_grid_table_is_editable(&self->table) ? NEEDS_EDITABLE : 0U) |
              (self->cursor.row >= 0 ? NEEDS_CURSOR : 0U) |
              (self->order.n_positions > 0 ? NEEDS_ROWS : 0U) |
              (ibiscope_grid_is_on_bus(self) ? NEEDS_BUS : 0U) |
              (self->order.sort.column >= 0 ? NEEDS_SORT : 0U) |
              (ibiscope_grid_link_at(self, self->cursor).node ? NEEDS_LINK : 0U);
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
    GAction *action = g_action_map_lookup_action(G_ACTION_MAP(self->actions), commands[i].name);
    g_simple_action_set_enabled(G_SIMPLE_ACTION(action), (commands[i].needs & ~met) == 0);
  }
}

gboolean
ibiscope_grid_commands_run(IbiscopeGrid *self, const char *name) {
  if (!g_action_group_get_action_enabled(self->actions, name))
    return FALSE;
  g_action_group_activate_action(self->actions, name, NULL);
  return TRUE;
}

void
ibiscope_grid_commands_init(IbiscopeGrid *self) {
  self->actions = G_ACTION_GROUP(g_simple_action_group_new());
  for (guint i = 0; i < G_N_ELEMENTS(commands); i++) {
    g_autoptr(GSimpleAction) action = g_simple_action_new(commands[i].name, NULL);
    g_simple_action_set_enabled(action, FALSE);
    g_signal_connect_object(action, "activate", G_CALLBACK(on_activated), self, 0);
    g_action_map_add_action(G_ACTION_MAP(self->actions), G_ACTION(action));
  }
  gtk_widget_insert_action_group(GTK_WIDGET(self), "grid", self->actions);
}

void
ibiscope_grid_show_menu(IbiscopeGrid *self, GdkRectangle at) {
  if (!self->menu) {
    self->menu = gtk_popover_menu_new_from_model(ibiscope_menu_get("grid-cells"));
    gtk_popover_set_has_arrow(GTK_POPOVER(self->menu), FALSE);
    gtk_popover_set_position(GTK_POPOVER(self->menu), GTK_POS_RIGHT);
    gtk_widget_set_valign(self->menu, GTK_ALIGN_START);
    gtk_widget_set_parent(self->menu, GTK_WIDGET(self));
  }
  gtk_popover_set_pointing_to(GTK_POPOVER(self->menu), &at);
  gtk_popover_popup(GTK_POPOVER(self->menu));
}
