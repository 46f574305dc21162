#include "app/shell/ibiscope-list.h"

#include "app/dialogs/context-menu.h"
#include "app/shell/ibiscope-row.h"

/* Below drawing, and above the layout of the source's text, which can go on for seconds. */
#define PRIORITY_AFTER_FRAME (GDK_PRIORITY_REDRAW + 1)
#define ROWS_FREED_IN_A_TURN 25

struct _IbiscopeList {
  AdwBin parent_instance;

  GtkListView *view;
  GtkSingleSelection *selection;
  GtkTreeListModel *tree; /* the selection's model */
  IbiscopeItemMenuFunc make_menu;
  gboolean is_quiet;
  gboolean wants_scroll;
  GPtrArray *awaited; /* the path to be unfolded and selected after the next frame, or NULL */
  guint await_source;
};

enum {
  SIGNAL_SELECTED,
  SIGNAL_CLICKED,
  SIGNAL_ACTIVATED,
  SIGNAL_REACHED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(IbiscopeList, ibiscope_list, ADW_TYPE_BIN)

static gboolean
get_target(GtkTreeListRow *row, IbiscopeTarget *target) {
  g_autoptr(IbiscopeItem) item = row ? gtk_tree_list_row_get_item(row) : NULL;
  return item && ibiscope_item_get_target(item, target);
}

static void
toggle(GtkTreeListRow *row) {
  gtk_tree_list_row_set_expanded(row, !gtk_tree_list_row_get_expanded(row));
}

static void
announce_reached(IbiscopeList *self, GtkTreeListRow *row) {
  g_autoptr(IbiscopeItem) item = row ? gtk_tree_list_row_get_item(row) : NULL;
  if (item)
    g_signal_emit(self, signals[SIGNAL_REACHED], 0, item);
}

static void
use_row(IbiscopeList *self, GtkTreeListRow *row, guint signal) {
  IbiscopeTarget target;
  announce_reached(self, row);
  if (get_target(row, &target))
    g_signal_emit(self, signals[signal], 0, &target);
  else
    toggle(row);
}

static void
on_activate(IbiscopeList *self, guint position) {
  g_autoptr(GtkTreeListRow) row = gtk_tree_list_model_get_row(self->tree, position);
  use_row(self, row, SIGNAL_ACTIVATED);
}

static void
stop_awaiting(IbiscopeList *self) {
  g_clear_handle_id(&self->await_source, g_source_remove);
  g_clear_pointer(&self->awaited, g_ptr_array_unref);
}

static void select_awaited(IbiscopeList *self);

static void
on_selection_changed(IbiscopeList *self) {
  IbiscopeTarget target;
  GtkTreeListRow *row = gtk_single_selection_get_selected_item(self->selection);
  if (self->is_quiet)
    return;
  if (row)
    stop_awaiting(self);
  announce_reached(self, row);
  if (get_target(row, &target))
    g_signal_emit(self, signals[SIGNAL_SELECTED], 0, &target);
}

static GtkTreeListRow *
row_under(GtkGestureClick *click) {
  GtkWidget *widget = gtk_event_controller_get_widget(GTK_EVENT_CONTROLLER(click));
  return ibiscope_row_get_list_row(IBISCOPE_ROW(widget));
}

/* The first click has done the work; left alone, the view would do it again on the second. */
static void
on_pressed(GtkGestureClick *click, int n_presses, double x, double y, gpointer user_data) {
  IbiscopeTarget target;
  if (n_presses < 2)
    return;
  gtk_gesture_set_state(GTK_GESTURE(click), GTK_EVENT_SEQUENCE_CLAIMED);
  if (get_target(row_under(click), &target))
    toggle(row_under(click));
}

/* The view's own single-click mode would also select whatever the pointer passes over. */
static void
on_released(GtkGestureClick *click, int n_presses, double x, double y, gpointer user_data) {
  IbiscopeTarget target;
  GtkTreeListRow *row = row_under(click);
  if (n_presses != 1 || !row)
    return;
  if (!get_target(row, &target))
    gtk_gesture_set_state(GTK_GESTURE(click), GTK_EVENT_SEQUENCE_CLAIMED);
  use_row(user_data, row, SIGNAL_CLICKED);
}

static void
on_setup(IbiscopeList *self, GtkListItem *slot) {
  GtkWidget *row = g_object_new(IBISCOPE_TYPE_ROW, NULL);
  GtkGesture *click = gtk_gesture_click_new();
  g_signal_connect(click, "pressed", G_CALLBACK(on_pressed), self);
  g_signal_connect(click, "released", G_CALLBACK(on_released), self);
  gtk_widget_add_controller(row, GTK_EVENT_CONTROLLER(click));
  gtk_list_item_set_child(slot, row);
}

static void
on_bind(IbiscopeList *self, GtkListItem *slot) {
  GtkTreeListRow *row = gtk_list_item_get_item(slot);
  ibiscope_row_show(IBISCOPE_ROW(gtk_list_item_get_child(slot)), row);
}

static void
on_unbind(IbiscopeList *self, GtkListItem *slot) {
  ibiscope_row_show(IBISCOPE_ROW(gtk_list_item_get_child(slot)), NULL);
}

static GtkTreeListRow *
row_of_slot(GtkWidget *slot) {
  GtkWidget *child = slot ? gtk_widget_get_first_child(slot) : NULL;
  return IBISCOPE_IS_ROW(child) ? ibiscope_row_get_list_row(IBISCOPE_ROW(child)) : NULL;
}

static gboolean
focus_row(IbiscopeList *self, GtkTreeListRow *row) {
  GtkWidget *slot = gtk_widget_get_first_child(GTK_WIDGET(self->view));
  for (; row && slot; slot = gtk_widget_get_next_sibling(slot))
    if (row_of_slot(slot) == row)
      return gtk_widget_grab_focus(slot);
  return FALSE;
}

static void
scroll_to(IbiscopeList *self, guint position) {
  if (position != GTK_INVALID_LIST_POSITION)
    gtk_widget_activate_action(GTK_WIDGET(self->view), "list.scroll-to-item", "u", position);
}

/* Takes @row, which may be NULL. A row that only holds others gets the focus but no selection. */
static void
move_to(IbiscopeList *self, GtkTreeListRow *row) {
  IbiscopeTarget target;
  if (!row)
    return;
  scroll_to(self, gtk_tree_list_row_get_position(row));
  focus_row(self, row);
  if (get_target(row, &target))
    gtk_single_selection_set_selected(self->selection, gtk_tree_list_row_get_position(row));
  announce_reached(self, row);
  g_object_unref(row);
}

static gboolean
on_key_pressed(IbiscopeList *self, guint key, guint code, GdkModifierType state) {
  GtkTreeListRow *row = row_of_slot(gtk_widget_get_focus_child(GTK_WIDGET(self->view)));
  if (!row || state & gtk_accelerator_get_default_mod_mask())
    return GDK_EVENT_PROPAGATE;

  /* The view would select group rows too, and marking them unselectable bars them from focus. */
  if (key == GDK_KEY_Up || key == GDK_KEY_Down) {
    guint position = gtk_tree_list_row_get_position(row);
    if (key == GDK_KEY_Up && position == 0)
      return GDK_EVENT_STOP;
    move_to(self, gtk_tree_list_model_get_row(self->tree,
                                              key == GDK_KEY_Up ? position - 1 : position + 1));
    return GDK_EVENT_STOP;
  }
  if (key != GDK_KEY_Left && key != GDK_KEY_Right)
    return GDK_EVENT_PROPAGATE;

  gboolean is_mirrored = gtk_widget_get_direction(GTK_WIDGET(self)) == GTK_TEXT_DIR_RTL;
  gboolean unfolds = (key == GDK_KEY_Right) != is_mirrored;
  if (unfolds || gtk_tree_list_row_get_expanded(row))
    gtk_tree_list_row_set_expanded(row, unfolds);
  else
    move_to(self, gtk_tree_list_row_get_parent(row));
  return GDK_EVENT_STOP;
}

static GMenuModel *
context_menu_new(GtkWidget *widget, const IbiscopeMenuPlace *place) {
  IbiscopeList *self = IBISCOPE_LIST(widget);
  GtkWidget *slot = place->widget;
  while (slot && gtk_widget_get_parent(slot) != GTK_WIDGET(self->view))
    slot = gtk_widget_get_parent(slot);
  GtkTreeListRow *row = row_of_slot(slot);
  if (!row)
    return NULL;
  /* Taking the focus may apply an edit that removes the row. */
  g_autoptr(GtkTreeListRow) held = g_object_ref(row);
  move_to(self, g_object_ref(held));
  g_autoptr(IbiscopeItem) item = gtk_tree_list_row_get_item(held);
  return item ? self->make_menu(self, item) : NULL;
}

void
ibiscope_list_offer_menu(IbiscopeList *self, IbiscopeItemMenuFunc make_menu) {
  self->make_menu = make_menu;
  ibiscope_context_menu_add(GTK_WIDGET(self), GTK_WIDGET(self->view), context_menu_new);
}

static gboolean
grab_focus(GtkWidget *widget) {
  IbiscopeList *self = IBISCOPE_LIST(widget);
  select_awaited(self);
  if (!self->tree || g_list_model_get_n_items(G_LIST_MODEL(self->tree)) == 0)
    return FALSE;

  guint selected = gtk_single_selection_get_selected(self->selection);
  guint position = selected == GTK_INVALID_LIST_POSITION ? 0 : selected;
  g_autoptr(GtkTreeListRow) row = gtk_tree_list_model_get_row(self->tree, position);
  scroll_to(self, position);
  return focus_row(self, row);
}

/* The list is one stop for Tab, however many rows it has. */
static gboolean
focus(GtkWidget *widget, GtkDirectionType direction) {
  GtkWidget *child = gtk_widget_get_focus_child(widget);
  if (!child)
    return grab_focus(widget);
  if (GTK_IS_POPOVER(child))
    return gtk_widget_child_focus(child, direction);
  if (direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD)
    return FALSE;
  return GTK_WIDGET_CLASS(ibiscope_list_parent_class)->focus(widget, direction);
}

/* Without @unfolds, NULL also for a row that is folded away. */
static GtkTreeListRow *
find_row(IbiscopeList *self, IbiscopeItem *const *path, guint length, gboolean unfolds) {
  g_autoptr(GtkTreeListRow) row = NULL;
  for (guint depth = 0; depth < length; depth++) {
    g_autoptr(GtkTreeListRow) parent = g_steal_pointer(&row);
    if (parent && unfolds)
      gtk_tree_list_row_set_expanded(parent, TRUE);

    guint index = 0;
    GListModel *siblings =
      parent ? gtk_tree_list_row_get_children(parent) : gtk_tree_list_model_get_model(self->tree);
    if (!siblings || !g_list_store_find(G_LIST_STORE(siblings), path[depth], &index))
      return NULL;
    row = parent ? gtk_tree_list_row_get_child_row(parent, index)
                 : gtk_tree_list_model_get_child_row(self->tree, index);
  }
  return g_steal_pointer(&row);
}

void
ibiscope_list_expand(IbiscopeList *self, IbiscopeItem *const *path, guint length) {
  g_autoptr(GtkTreeListRow) row = find_row(self, path, length, TRUE);
  if (row)
    gtk_tree_list_row_set_expanded(row, TRUE);
}

/* Scrolling lands in the right place only once the rows have been laid out. */
static gboolean
scroll_when_laid_out(GtkWidget *widget, GdkFrameClock *clock, gpointer user_data) {
  IbiscopeList *self = IBISCOPE_LIST(widget);
  if (gtk_widget_get_height(GTK_WIDGET(self->view)) == 0)
    return gtk_widget_get_mapped(widget);
  if (self->wants_scroll)
    scroll_to(self, gtk_single_selection_get_selected(self->selection));
  self->wants_scroll = FALSE;
  return G_SOURCE_REMOVE;
}

static void
scroll_to_selection(IbiscopeList *self) {
  if (self->wants_scroll && gtk_widget_get_mapped(GTK_WIDGET(self)))
    gtk_widget_add_tick_callback(GTK_WIDGET(self), scroll_when_laid_out, NULL, NULL);
}

static void
select_now(IbiscopeList *self, IbiscopeItem *const *path, guint length) {
  g_autoptr(GtkTreeListRow) row = find_row(self, path, length, TRUE);
  guint position = row ? gtk_tree_list_row_get_position(row) : GTK_INVALID_LIST_POSITION;
  if (position == gtk_single_selection_get_selected(self->selection))
    return;

  self->is_quiet = TRUE;
  gtk_single_selection_set_selected(self->selection, position);
  self->is_quiet = FALSE;
  self->wants_scroll = TRUE;
  scroll_to_selection(self);
}

static void
select_awaited(IbiscopeList *self) {
  g_autoptr(GPtrArray) path = g_steal_pointer(&self->awaited);
  stop_awaiting(self);
  if (path)
    select_now(self, (IbiscopeItem *const *)path->pdata, path->len);
}

static gboolean
on_frame_over(gpointer self) {
  select_awaited(self);
  return G_SOURCE_REMOVE;
}

/* Unfolding makes up to 200 rows, for which the page that the user asked for need not wait. */
void
ibiscope_list_select(IbiscopeList *self, IbiscopeItem *const *path, guint length) {
  g_autoptr(GtkTreeListRow) row = find_row(self, path, length, FALSE);
  stop_awaiting(self);
  if (row || length == 0 || !gtk_widget_get_mapped(GTK_WIDGET(self))) {
    select_now(self, path, length);
    return;
  }
  self->awaited = g_ptr_array_new_full(length, g_object_unref);
  for (guint i = 0; i < length; i++)
    g_ptr_array_add(self->awaited, g_object_ref(path[i]));
  self->await_source = g_idle_add_full(PRIORITY_AFTER_FRAME, on_frame_over, self, NULL);
}

static GListModel *
children_of(gpointer item, gpointer user_data) {
  GListStore *children = ibiscope_item_get_children(item);
  return children ? G_LIST_MODEL(g_object_ref(children)) : NULL;
}

void
ibiscope_list_set_items(IbiscopeList *self, GListStore *items, const char *label) {
  g_autoptr(GtkTreeListModel) tree = gtk_tree_list_model_new(G_LIST_MODEL(g_object_ref(items)),
                                                             FALSE, FALSE, children_of, NULL, NULL);
  self->tree = tree;
  gtk_single_selection_set_model(self->selection, G_LIST_MODEL(tree));
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->view), GTK_ACCESSIBLE_PROPERTY_LABEL, label,
                                 -1);
}

static gboolean
free_some_rows(gpointer data) {
  GPtrArray *rows = data;
  g_ptr_array_set_size(rows, (int)(rows->len - MIN(rows->len, ROWS_FREED_IN_A_TURN)));
  return rows->len > 0;
}

/* Freeing its rows is most of the work of closing a tab, and GTK drops them all as the list
 * leaves its window. So they are held, and let go a few at a time. */
static void
unroot(GtkWidget *widget) {
  IbiscopeList *self = IBISCOPE_LIST(widget);
  GPtrArray *rows = g_ptr_array_new_with_free_func(g_object_unref);
  for (GtkWidget *slot = gtk_widget_get_first_child(GTK_WIDGET(self->view)); slot;
       slot = gtk_widget_get_next_sibling(slot)) {
    GtkWidget *row = gtk_widget_get_first_child(slot);
    if (row)
      g_ptr_array_add(rows, g_object_ref(row));
  }
  g_idle_add_full(PRIORITY_AFTER_FRAME, free_some_rows, rows, (GDestroyNotify)g_ptr_array_unref);
  GTK_WIDGET_CLASS(ibiscope_list_parent_class)->unroot(widget);
}

static void
dispose(GObject *object) {
  stop_awaiting(IBISCOPE_LIST(object));
  G_OBJECT_CLASS(ibiscope_list_parent_class)->dispose(object);
}

static void
ibiscope_list_class_init(IbiscopeListClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;
  widget_class->unroot = unroot;
  widget_class->grab_focus = grab_focus;
  widget_class->focus = focus;

  const char *const names[N_SIGNALS] = {"selected", "clicked", "activated", "reached"};
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new(names[i], IBISCOPE_TYPE_LIST, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                              G_TYPE_NONE, 1, G_TYPE_POINTER);

  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/ibiscope/Ibiscope/shell/ibiscope-list.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeList, view);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeList, selection);
  gtk_widget_class_bind_template_callback(widget_class, on_activate);
  gtk_widget_class_bind_template_callback(widget_class, on_selection_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_setup);
  gtk_widget_class_bind_template_callback(widget_class, on_bind);
  gtk_widget_class_bind_template_callback(widget_class, on_unbind);
  gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
  gtk_widget_class_bind_template_callback(widget_class, scroll_to_selection);
}

static void
ibiscope_list_init(IbiscopeList *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
}
