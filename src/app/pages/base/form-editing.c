#include "app/pages/base/form-editing.h"

#include "app/pages/base/focus.h"
#include "app/pages/base/ibiscope-value-editor.h"
#include "app/pages/base/page-private.h"
#include "document/value-edit.h"

typedef struct {
  IbiscopeValue value;
  GtkWidget *widget;
} Target;

struct IbiscopeEditing {
  IbiscopePage *page;
  GArray *targets; /* in reading order */
  IbiscopeValueEditor *editor;
};

static const Target *
target_at(const IbiscopeEditing *editing, int position) {
  return position >= 0 && (guint)position < editing->targets->len
           ? &g_array_index(editing->targets, Target, position)
           : NULL;
}

static int
position_of_widget(const IbiscopeEditing *editing, const GtkWidget *widget) {
  for (int i = 0; target_at(editing, i); i++)
    if (target_at(editing, i)->widget == widget)
      return i;
  return -1;
}

static int
position_of_value(const IbiscopeEditing *editing, IbiscopeValue value) {
  for (int i = 0; target_at(editing, i); i++)
    if (ibiscope_value_equal(&target_at(editing, i)->value, &value))
      return i;
  return -1;
}

static IbiscopeValue
edited_value(const IbiscopeEditing *editing) {
  return editing->editor ? ibiscope_value_editor_get_value(editing->editor) : (IbiscopeValue){0};
}

gboolean
ibiscope_editing_commit(IbiscopeEditing *editing) {
  if (!editing->editor || ibiscope_value_editor_commit(editing->editor))
    return TRUE;
  gtk_widget_grab_focus(GTK_WIDGET(editing->editor));
  return FALSE;
}

static void
remove_param(IbiscopeEditing *editing, IbiscopeValue value) {
  g_autoptr(IbisSnapshot) edited =
    ibis_param_remove(ibiscope_page_get_snapshot(editing->page), value.node, value.param);
  ibiscope_document_apply(ibiscope_page_get_document(editing->page), edited);
}

static void
on_remove(IbiscopeEditing *editing) {
  IbiscopeValue value = edited_value(editing);
  ibiscope_value_editor_close(editing->editor);
  remove_param(editing, value);
}

static void edit_from(IbiscopeEditing *editing, IbiscopeValue value, int step);

static void
on_step(IbiscopeEditing *editing, int step) {
  edit_from(editing, edited_value(editing), step);
}

static void
open_editor(IbiscopeEditing *editing, const Target *target) {
  if (!editing->editor) {
    editing->editor = ibiscope_value_editor_new(ibiscope_page_get_document(editing->page));
    gtk_widget_set_parent(GTK_WIDGET(editing->editor), GTK_WIDGET(editing->page));
    g_signal_connect_swapped(editing->editor, "step", G_CALLBACK(on_step), editing);
    g_signal_connect_swapped(editing->editor, "remove", G_CALLBACK(on_remove), editing);
  }
  ibiscope_value_editor_open(editing->editor, target->value, target->widget);
  if (target->value.kind != IBISCOPE_VALUE_FREE_TEXT)
    ibiscope_scroll_into_view(target->widget);
}

/* Several names in one value each have a widget, and Tab passes over the offers to add. */
static gboolean
is_next_stop(const Target *target, IbiscopeValue from) {
  return !ibiscope_value_equal(&target->value, &from) &&
         target->value.kind != IBISCOPE_VALUE_NEW_PARAM;
}

/* Applies what is being typed, and then edits @value, or its neighbour for a @step of 1 or -1. */
static void
edit_from(IbiscopeEditing *editing, IbiscopeValue value, int step) {
  g_autoptr(IbiscopePage) page = g_object_ref(editing->page);
  g_autoptr(IbisSnapshot) before = ibis_snapshot_ref(ibiscope_page_get_snapshot(page));
  if (!ibiscope_page_commit(page) || !gtk_widget_get_root(GTK_WIDGET(page)))
    return;

  value = ibiscope_value_follow(value, ibiscope_page_get_snapshot(page), before);
  int position = position_of_value(editing, value);
  while (step != 0 && target_at(editing, position) &&
         !is_next_stop(target_at(editing, position), value))
    position += step;
  if (target_at(editing, position))
    open_editor(editing, target_at(editing, position));
}

void
ibiscope_editing_open(IbiscopeEditing *editing, IbiscopeValue value) {
  edit_from(editing, value, 0);
}

static void
on_button_clicked(GtkWidget *button, IbiscopeEditing *editing) {
  const Target *target = target_at(editing, position_of_widget(editing, button));
  if (target)
    edit_from(editing, target->value, 0);
}

void
ibiscope_editing_offer(IbiscopeEditing *editing, GtkWidget *widget, IbiscopeValue value) {
  Target target = {value, g_object_ref(widget)};
  g_array_append_val(editing->targets, target);
  if (GTK_IS_BUTTON(widget))
    g_signal_connect(widget, "clicked", G_CALLBACK(on_button_clicked), editing);
  else
    gtk_widget_add_css_class(widget, "editable");
}

/* Rebuilding the form under a button would lose its click. */
static gboolean
click_ends_edit(GtkWidget *picked) {
  return !gtk_widget_get_ancestor(picked, IBISCOPE_TYPE_VALUE_EDITOR) &&
         !gtk_widget_get_ancestor(picked, GTK_TYPE_BUTTON) &&
         !gtk_widget_get_ancestor(picked, GTK_TYPE_SCROLLBAR);
}

static void
on_pressed(GtkGesture *click, int n_presses, double x, double y, IbiscopeEditing *editing) {
  GtkWidget *picked = gtk_widget_pick(GTK_WIDGET(editing->page), x, y, GTK_PICK_DEFAULT);
  const Target *target = target_at(editing, position_of_widget(editing, picked));
  if (target && GTK_IS_LABEL(picked)) {
    gtk_gesture_set_state(click, GTK_EVENT_SEQUENCE_CLAIMED);
    edit_from(editing, target->value, 0);
  } else if (picked && editing->editor && click_ends_edit(picked)) {
    ibiscope_editing_commit(editing);
  }
}

static gboolean
on_key_pressed(IbiscopeEditing *editing, guint key, guint code, GdkModifierType state) {
  gboolean opens = key == GDK_KEY_Return || key == GDK_KEY_KP_Enter || key == GDK_KEY_F2;
  gboolean removes = key == GDK_KEY_Delete || key == GDK_KEY_KP_Delete;
  if ((!opens && !removes) || (state & gtk_accelerator_get_default_mod_mask()))
    return GDK_EVENT_PROPAGATE;
  const Target *target =
    target_at(editing, position_of_widget(editing, ibiscope_focus_within(editing->page)));
  if (!target || (removes && !target->value.param))
    return GDK_EVENT_PROPAGATE;

  if (opens)
    edit_from(editing, target->value, 0);
  else
    remove_param(editing, target->value);
  return GDK_EVENT_STOP;
}

static void
carry_editor(IbiscopeEditing *editing, const IbisSnapshot *old) {
  if (!editing->editor)
    return;
  IbiscopeValue value =
    ibiscope_value_follow(edited_value(editing), ibiscope_page_get_snapshot(editing->page), old);
  const Target *target = target_at(editing, position_of_value(editing, value));
  if (target)
    ibiscope_value_editor_follow(editing->editor, value, target->widget);
  else
    ibiscope_value_editor_close(editing->editor);
}

/* A value that is gone leaves the focus to the one that took its place. */
static GtkWidget *
successor(IbiscopeEditing *editing, IbiscopeValue value, int position, const IbisSnapshot *old) {
  int found = position_of_value(
    editing, ibiscope_value_follow(value, ibiscope_page_get_snapshot(editing->page), old));
  const Target *target =
    target_at(editing, found >= 0 ? found : MIN(position, (int)editing->targets->len - 1));
  return target ? target->widget : NULL;
}

void
ibiscope_editing_rebuild(IbiscopeEditing *editing, const IbisSnapshot *old,
                         void (*show_node)(IbiscopePage *page)) {
  GtkWidget *page = GTK_WIDGET(editing->page);
  GtkWidget *focus = ibiscope_focus_within(page);
  g_autoptr(GArray) path = focus ? ibiscope_widget_path(page, focus) : NULL;
  int position = position_of_widget(editing, focus);
  IbiscopeValue value = position >= 0 ? target_at(editing, position)->value : (IbiscopeValue){0};

  g_array_set_size(editing->targets, 0);
  show_node(editing->page);
  carry_editor(editing, old);
  if (!path || ibiscope_focus_within(page))
    return;

  focus =
    position >= 0 ? successor(editing, value, position, old) : ibiscope_widget_at_path(page, path);
  if (!focus || !ibiscope_focus_in_place(focus))
    gtk_widget_child_focus(page, GTK_DIR_TAB_FORWARD);
}

static void
clear_target(gpointer target) {
  g_object_unref(((Target *)target)->widget);
}

static void
add_controller(IbiscopePage *page, GtkEventController *controller) {
  gtk_event_controller_set_propagation_phase(controller, GTK_PHASE_CAPTURE);
  gtk_widget_add_controller(GTK_WIDGET(page), controller);
}

IbiscopeEditing *
ibiscope_editing_new(IbiscopePage *page) {
  IbiscopeEditing *editing = g_new0(IbiscopeEditing, 1);
  editing->page = page;
  editing->targets = g_array_new(FALSE, FALSE, sizeof(Target));
  g_array_set_clear_func(editing->targets, clear_target);

  GtkGesture *click = gtk_gesture_click_new();
  g_signal_connect(click, "pressed", G_CALLBACK(on_pressed), editing);
  add_controller(page, GTK_EVENT_CONTROLLER(click));
  GtkEventController *keys = gtk_event_controller_key_new();
  g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(on_key_pressed), editing);
  add_controller(page, keys);
  return editing;
}

void
ibiscope_editing_free(IbiscopeEditing *editing) {
  if (editing->editor)
    gtk_widget_unparent(GTK_WIDGET(editing->editor));
  g_array_unref(editing->targets);
  g_free(editing);
}
