/* The grid's keys while no cell is being edited. */
#include "app/grid/grid-private.h"

#define FAR G_MAXINT

typedef gboolean (*KeyFunc)(IbiscopeGrid *self, int down, int right);

static gboolean
move(IbiscopeGrid *self, int down, int right) {
  ibiscope_grid_cursor_move(self, down, right);
  return TRUE;
}

static gboolean
turn_page(IbiscopeGrid *self, int down, int right) {
  return move(self, down * ibiscope_grid_layout_rows_per_page(self), 0);
}

static gboolean
extend(IbiscopeGrid *self, int down, int right) {
  ibiscope_grid_cursor_extend(self, down, right);
  return TRUE;
}

static gboolean
extend_by_page(IbiscopeGrid *self, int down, int right) {
  return extend(self, down * ibiscope_grid_layout_rows_per_page(self), 0);
}

/* Tab leaves a grid that is only read; Ctrl+Tab leaves any. */
static gboolean
advance(IbiscopeGrid *self, int down, int right) {
  return ibiscope_grid_table_is_editable(&self->table) && ibiscope_grid_cursor_advance(self, right);
}

static gboolean
edit(IbiscopeGrid *self, int down, int right) {
  return ibiscope_grid_editor_open(self, NULL);
}

static gboolean
edit_afresh(IbiscopeGrid *self, int down, int right) {
  return ibiscope_grid_editor_open(self, "");
}

static gboolean
follow_link(IbiscopeGrid *self, int down, int right) {
  return ibiscope_grid_follow_link(self, self->cursor);
}

static gboolean
activate(IbiscopeGrid *self, int down, int right) {
  return edit(self, down, right) || follow_link(self, down, right);
}

static gboolean
delete_selection(IbiscopeGrid *self, int down, int right) {
  if (ibiscope_grid_selection_is_wide(self))
    return ibiscope_grid_commands_run(self, "delete-rows");
  if (ibiscope_grid_get_n_selected(self) < 2 &&
      self->selection.first_column == self->selection.last_column)
    return edit_afresh(self, down, right);
  if (ibiscope_grid_table_is_editable(&self->table) && ibiscope_grid_get_ready(self))
    ibiscope_grid_empty_cells(self);
  return TRUE;
}

static gboolean
deselect(IbiscopeGrid *self, int down, int right) {
  gboolean had_block = ibiscope_grid_get_n_selected(self) > 1 ||
                       self->selection.first_column != self->selection.last_column;
  ibiscope_grid_selection_collapse(self);
  return had_block;
}

static gboolean
show_menu(IbiscopeGrid *self, int down, int right) {
  ibiscope_grid_show_menu(self, ibiscope_grid_layout_cell_box(self, self->cursor));
  return TRUE;
}

static gboolean
go_to_filter(IbiscopeGrid *self, int down, int right) {
  g_signal_emit_by_name(self, "filter-wanted");
  return TRUE;
}

#define CONTROL_SHIFT (GDK_CONTROL_MASK | GDK_SHIFT_MASK)

static const struct {
  guint key;
  guint other_key;
  GdkModifierType modifiers;
  KeyFunc func;
  int down;
  int right;
} bindings[] = {
  {GDK_KEY_Up, GDK_KEY_KP_Up, 0, move, -1, 0},
  {GDK_KEY_Down, GDK_KEY_KP_Down, 0, move, 1, 0},
  {GDK_KEY_Left, GDK_KEY_KP_Left, 0, move, 0, -1},
  {GDK_KEY_Right, GDK_KEY_KP_Right, 0, move, 0, 1},
  {GDK_KEY_Up, GDK_KEY_KP_Up, GDK_CONTROL_MASK, move, -FAR, 0},
  {GDK_KEY_Down, GDK_KEY_KP_Down, GDK_CONTROL_MASK, move, FAR, 0},
  {GDK_KEY_Left, GDK_KEY_KP_Left, GDK_CONTROL_MASK, move, 0, -FAR},
  {GDK_KEY_Right, GDK_KEY_KP_Right, GDK_CONTROL_MASK, move, 0, FAR},
  {GDK_KEY_Home, GDK_KEY_KP_Home, 0, move, 0, -FAR},
  {GDK_KEY_End, GDK_KEY_KP_End, 0, move, 0, FAR},
  {GDK_KEY_Home, GDK_KEY_KP_Home, GDK_CONTROL_MASK, move, -FAR, -FAR},
  {GDK_KEY_End, GDK_KEY_KP_End, GDK_CONTROL_MASK, move, FAR, FAR},
  {GDK_KEY_Page_Up, GDK_KEY_KP_Page_Up, 0, turn_page, -1, 0},
  {GDK_KEY_Page_Down, GDK_KEY_KP_Page_Down, 0, turn_page, 1, 0},
  {GDK_KEY_Tab, GDK_KEY_KP_Tab, 0, advance, 0, 1},
  {GDK_KEY_Tab, GDK_KEY_ISO_Left_Tab, GDK_SHIFT_MASK, advance, 0, -1},
  {GDK_KEY_Return, GDK_KEY_KP_Enter, 0, activate},
  {GDK_KEY_Return, GDK_KEY_KP_Enter, GDK_CONTROL_MASK, follow_link},
  {GDK_KEY_F2, GDK_KEY_KP_F2, 0, edit},
  {GDK_KEY_BackSpace, GDK_KEY_BackSpace, 0, edit_afresh},
  {GDK_KEY_Delete, GDK_KEY_KP_Delete, 0, delete_selection},
  {GDK_KEY_Escape, GDK_KEY_Escape, 0, deselect},
  {GDK_KEY_Menu, GDK_KEY_Menu, 0, show_menu},
  {GDK_KEY_F10, GDK_KEY_F10, GDK_SHIFT_MASK, show_menu},
  {GDK_KEY_l, GDK_KEY_l, CONTROL_SHIFT, go_to_filter},
};

static const struct {
  guint key;
  GdkModifierType modifiers;
  const char *command;
} shortcuts[] = {
  {GDK_KEY_x, GDK_CONTROL_MASK, "cut"},
  {GDK_KEY_Delete, GDK_SHIFT_MASK, "cut"},
  {GDK_KEY_c, GDK_CONTROL_MASK, "copy"},
  {GDK_KEY_Insert, GDK_CONTROL_MASK, "copy"},
  {GDK_KEY_v, GDK_CONTROL_MASK, "paste"},
  {GDK_KEY_Insert, GDK_SHIFT_MASK, "paste"},
  {GDK_KEY_e, GDK_CONTROL_MASK, "fill-down"},
  {GDK_KEY_a, GDK_CONTROL_MASK, "select-all"},
  {GDK_KEY_space, GDK_CONTROL_MASK, "select-column"},
  {GDK_KEY_space, GDK_SHIFT_MASK, "select-rows"},
  {GDK_KEY_Insert, 0, "add-row"},
  {GDK_KEY_j, GDK_CONTROL_MASK, "duplicate-rows"},
  {GDK_KEY_Up, GDK_ALT_MASK, "move-up"},
  {GDK_KEY_Down, GDK_ALT_MASK, "move-down"},
  {GDK_KEY_Delete, GDK_CONTROL_MASK, "delete-rows"},
};

/* With Shift, a key that moves the cursor extends the selection instead. */
static KeyFunc
shifted(KeyFunc func) {
  if (func == move)
    return extend;
  return func == turn_page ? extend_by_page : NULL;
}

static gboolean
type_to_edit(IbiscopeGrid *self, guint key, GdkModifierType modifiers) {
  gunichar character = gdk_keyval_to_unicode(key);
  if ((modifiers & ~(guint)GDK_SHIFT_MASK) != 0 || !g_unichar_isgraph(character))
    return FALSE;
  char typed[8] = {0};
  g_unichar_to_utf8(character, typed);
  return ibiscope_grid_editor_open(self, typed);
}

static gboolean
on_key_pressed(IbiscopeGrid *self, guint key, guint code, GdkModifierType state) {
  if (self->edited.row >= 0 || (self->menu && gtk_widget_get_visible(self->menu)))
    return GDK_EVENT_PROPAGATE;
  g_autoptr(IbiscopeGrid) kept = g_object_ref(self);
  ibiscope_grid_refusal_hide(kept);
  GdkModifierType modifiers = state & gtk_accelerator_get_default_mod_mask();
  guint lower = gdk_keyval_to_lower(key);
  for (guint i = 0; i < G_N_ELEMENTS(shortcuts); i++)
    if (lower == shortcuts[i].key && modifiers == shortcuts[i].modifiers)
      return ibiscope_grid_commands_run(self, shortcuts[i].command);
  for (guint i = 0; i < G_N_ELEMENTS(bindings); i++) {
    if (lower != bindings[i].key && lower != bindings[i].other_key)
      continue;
    KeyFunc func = modifiers == bindings[i].modifiers ? bindings[i].func : NULL;
    if (!func && modifiers == (bindings[i].modifiers | GDK_SHIFT_MASK))
      func = shifted(bindings[i].func);
    if (func)
      return func(self, bindings[i].down, bindings[i].right);
  }
  return type_to_edit(self, key, modifiers);
}

/* The keyboard needs a cell to act on: the first one in view. */
static void
on_focus_entered(IbiscopeGrid *self) {
  if (self->cursor.row >= 0 || self->order.n_positions == 0)
    return;
  IbiscopeCell cell = ibiscope_grid_layout_cell_at(self, 0, 2 * self->layout.row_height - 1);
  if (cell.row < 0)
    cell.row = (int)ibiscope_grid_order_row(&self->order, 0);
  ibiscope_grid_cursor_go(self, cell, IBISCOPE_SCROLL_NONE);
}

void
ibiscope_grid_keys_init(IbiscopeGrid *self) {
  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), self);
  gtk_widget_add_controller(GTK_WIDGET(self), keys);

  GtkEventController *focus = gtk_event_controller_focus_new();
  g_signal_connect_swapped(focus, "enter", G_CALLBACK(on_focus_entered), self);
  gtk_widget_add_controller(GTK_WIDGET(self), focus);
}
