#include "app/pages/base/ibiscope-value-editor.h"

#include <glib/gi18n.h>

#include "app/grid/marks.h"
#include "app/pages/base/choice-list.h"
#include "app/pages/base/focus.h"
#include "app/pages/base/ibiscope-text-editor.h"
#include "app/pages/base/page-private.h"

#define MIN_ENTRY_CHARS 9
#define MAX_ENTRY_CHARS 70
#define SPARE_CHARS 2
#define MAX_PANEL_WIDTH 340
#define MIN_TEXT_HEIGHT 200
#define MIN_TEXT_WIDTH 620
#define TEXT_FOOTER_HEIGHT 60

struct _IbiscopeValueEditor {
  GtkWidget parent_instance;

  GtkWidget *entry;
  GtkWidget *panel;
  GtkLabel *title;
  GtkLabel *message;
  GtkWidget *remove;
  GtkListBox *choices;
  IbiscopeTextEditor *text; /* only while free text is edited */

  IbiscopeDocument *document;
  IbisSnapshot *snapshot;
  IbiscopeValue value;
  GStrv offered;
  GtkWidget *target;
  graphene_rect_t target_box; /* where it last was */
  GSignalGroup *scrolling;
  guint leave_source;
};

G_DEFINE_FINAL_TYPE(IbiscopeValueEditor, ibiscope_value_editor, GTK_TYPE_WIDGET)

static const char *
typed_text(IbiscopeValueEditor *self) {
  return gtk_editable_get_text(GTK_EDITABLE(self->entry));
}

static void
show_message(IbiscopeValueEditor *self, const char *refusal) {
  g_autofree char *hint = refusal ? g_strdup(refusal) : ibiscope_value_hint(&self->value);
  gtk_label_set_text(self->message, hint ? hint : "");
  gtk_widget_set_visible(GTK_WIDGET(self->message), hint != NULL);
  ibiscope_set_css_class(GTK_WIDGET(self->message), "refusal", refusal != NULL);
  ibiscope_set_css_class(self->entry, "error", refusal != NULL);
  gtk_accessible_update_state(GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_STATE_INVALID,
                              refusal ? GTK_ACCESSIBLE_INVALID_TRUE : GTK_ACCESSIBLE_INVALID_FALSE,
                              -1);
}

static void
fit_entry(IbiscopeValueEditor *self) {
  int n_chars = (int)g_utf8_strlen(typed_text(self), -1) + SPARE_CHARS;
  gtk_editable_set_max_width_chars(GTK_EDITABLE(self->entry),
                                   CLAMP(n_chars, MIN_ENTRY_CHARS, MAX_ENTRY_CHARS));
}

static void
on_typed(IbiscopeValueEditor *self) {
  show_message(self, NULL);
  fit_entry(self);
  ibiscope_choice_list_fill(self->choices, self->offered, typed_text(self));
}

/* Unlike typing, this does not narrow the choices. */
static void
put_text(IbiscopeValueEditor *self, const char *text) {
  g_signal_handlers_block_by_func(self->entry, on_typed, self);
  gtk_editable_set_text(GTK_EDITABLE(self->entry), text);
  g_signal_handlers_unblock_by_func(self->entry, on_typed, self);
  gtk_editable_select_region(GTK_EDITABLE(self->entry), 0, -1);
  show_message(self, NULL);
  fit_entry(self);
}

static void
start_entry(IbiscopeValueEditor *self) {
  g_autofree char *title = ibiscope_value_title(&self->value);
  g_autofree char *written = ibiscope_value_written(&self->value);
  /* Translators: %s is the name of a value, such as "C_comp min". */
  g_autofree char *name = g_strdup_printf(_("Edit %s"), title);
  gtk_accessible_update_property(GTK_ACCESSIBLE(self->entry), GTK_ACCESSIBLE_PROPERTY_LABEL, name,
                                 -1);
  gtk_label_set_text(self->title, title);
  gtk_widget_set_visible(self->remove, self->value.param != NULL);
  g_strfreev(self->offered);
  self->offered = ibiscope_value_choices(&self->value, self->snapshot);
  ibiscope_choice_list_fill(self->choices, self->offered, "");
  ibiscope_choice_list_select(self->choices, written);
  put_text(self, written);
}

void
ibiscope_value_editor_follow(IbiscopeValueEditor *self, IbiscopeValue value, GtkWidget *target) {
  g_return_if_fail(IBISCOPE_IS_VALUE_EDITOR(self));
  g_autoptr(IbisSnapshot) old = self->snapshot;
  self->snapshot = ibis_snapshot_ref(ibiscope_document_get_snapshot(self->document));
  self->value = value;
  g_set_object(&self->target, target);
  GtkWidget *viewport = gtk_widget_get_ancestor(target, GTK_TYPE_VIEWPORT);
  g_signal_group_set_target(
    self->scrolling, viewport ? gtk_scrollable_get_vadjustment(GTK_SCROLLABLE(viewport)) : NULL);
  if (self->text)
    ibiscope_text_editor_set_node(self->text, self->document, value.node);
  gtk_widget_queue_allocate(GTK_WIDGET(self));
}

void
ibiscope_value_editor_open(IbiscopeValueEditor *self, IbiscopeValue value, GtkWidget *target) {
  g_return_if_fail(IBISCOPE_IS_VALUE_EDITOR(self) && !self->target);
  if (value.kind == IBISCOPE_VALUE_FREE_TEXT) {
    self->text = ibiscope_text_editor_new_floating();
    gtk_widget_set_parent(GTK_WIDGET(self->text), GTK_WIDGET(self));
    g_signal_connect_object(self->text, "finished", G_CALLBACK(ibiscope_value_editor_close), self,
                            G_CONNECT_SWAPPED);
  }
  ibiscope_value_editor_follow(self, value, target);
  gtk_widget_set_visible(self->entry, !self->text);
  gtk_widget_set_visible(self->panel, !self->text);
  if (!self->text)
    start_entry(self);
  gtk_widget_set_visible(GTK_WIDGET(self), TRUE);
  gtk_widget_grab_focus(GTK_WIDGET(self));
}

IbiscopeValue
ibiscope_value_editor_get_value(IbiscopeValueEditor *self) {
  return self->value;
}

void
ibiscope_value_editor_close(IbiscopeValueEditor *self) {
  g_return_if_fail(IBISCOPE_IS_VALUE_EDITOR(self));
  g_autoptr(GtkWidget) target = g_steal_pointer(&self->target);
  if (!target)
    return;
  self->value = (IbiscopeValue){0};
  if (ibiscope_focus_within(self) && !ibiscope_focus_in_place(target))
    gtk_root_set_focus(gtk_widget_get_root(GTK_WIDGET(self)), NULL);
  if (self->text)
    gtk_widget_unparent(GTK_WIDGET(g_steal_pointer(&self->text)));
  g_signal_group_set_target(self->scrolling, NULL);
  g_clear_pointer(&self->snapshot, ibis_snapshot_unref);
  gtk_widget_set_visible(GTK_WIDGET(self), FALSE);
}

static gboolean
commit_free_text(IbiscopeValueEditor *self) {
  g_autoptr(IbiscopeValueEditor) held = g_object_ref(self);
  if (!ibiscope_text_editor_commit(held->text))
    return FALSE;
  ibiscope_value_editor_close(held);
  return TRUE;
}

/* A name alone is no subparameter, so the editor goes on to its value. */
static void
take_name(IbiscopeValueEditor *self, const char *typed) {
  g_autoptr(GError) error = NULL;
  const char *only = ibiscope_choice_list_only(self->choices);
  if (ibiscope_value_name(&self->value, only ? only : typed, &error))
    start_entry(self);
  else
    show_message(self, error->message);
}

gboolean
ibiscope_value_editor_commit(IbiscopeValueEditor *self) {
  g_return_val_if_fail(IBISCOPE_IS_VALUE_EDITOR(self), FALSE);
  if (!self->target)
    return TRUE;
  if (self->text)
    return commit_free_text(self);

  IbisSnapshot *current = ibiscope_document_get_snapshot(self->document);
  IbiscopeValue value = ibiscope_value_follow(self->value, current, self->snapshot);
  g_autofree char *typed = g_strstrip(g_strdup(typed_text(self)));
  g_autofree char *written = ibiscope_value_written(&self->value);
  /* Text left as it was is not written back, which could change its encoding. */
  if (value.kind == IBISCOPE_VALUE_NONE || g_str_equal(typed, written)) {
    ibiscope_value_editor_close(self);
    return TRUE;
  }
  if (ibiscope_value_needs_name(&value)) {
    take_name(self, typed);
    return FALSE;
  }

  g_autoptr(GError) error = NULL;
  g_autoptr(IbisSnapshot) edited = ibiscope_value_set(&value, current, typed, &error);
  if (!edited) {
    show_message(self, error->message);
    return FALSE;
  }
  ibiscope_value_editor_close(self);
  ibiscope_document_apply(self->document, edited);
  return TRUE;
}

static void
on_choice_activated(IbiscopeValueEditor *self, GtkListBoxRow *row) {
  put_text(self, ibiscope_choice_text(row));
  gtk_widget_grab_focus(GTK_WIDGET(self));
  ibiscope_value_editor_commit(self);
}

static void
on_remove_clicked(IbiscopeValueEditor *self) {
  g_signal_emit_by_name(self, "remove");
}

static void
step_choice(IbiscopeValueEditor *self, int step) {
  const char *choice = ibiscope_choice_list_step(self->choices, step);
  if (choice)
    put_text(self, choice);
}

static gboolean
on_key_pressed(IbiscopeValueEditor *self, guint key, guint code, GdkModifierType state) {
  switch (key) {
  case GDK_KEY_Escape:
    ibiscope_value_editor_close(self);
    return GDK_EVENT_STOP;
  case GDK_KEY_Tab:
  case GDK_KEY_KP_Tab:
  case GDK_KEY_ISO_Left_Tab:
    g_signal_emit_by_name(self, "step", state & GDK_SHIFT_MASK ? -1 : 1);
    return GDK_EVENT_STOP;
  case GDK_KEY_Up:
  case GDK_KEY_KP_Up:
    step_choice(self, -1);
    return GDK_EVENT_STOP;
  case GDK_KEY_Down:
  case GDK_KEY_KP_Down:
    step_choice(self, 1);
    return GDK_EVENT_STOP;
  case GDK_KEY_Return:
  case GDK_KEY_KP_Enter:
  case GDK_KEY_ISO_Enter:
    ibiscope_value_editor_commit(self);
    return GDK_EVENT_STOP;
  default:
    return GDK_EVENT_PROPAGATE;
  }
}

static gboolean
commit_if_left(gpointer data) {
  IbiscopeValueEditor *self = data;
  self->leave_source = 0;
  if (!ibiscope_focus_within(self))
    ibiscope_value_editor_commit(self);
  return G_SOURCE_REMOVE;
}

/* An edit changes widgets, which must not happen while GTK is still moving the focus. */
static void
on_focus_left(IbiscopeValueEditor *self) {
  if (self->target && self->leave_source == 0)
    self->leave_source = g_idle_add_full(G_PRIORITY_HIGH, commit_if_left, self, NULL);
}

/* The size of @child, which is as near to @width as it and the page allow. */
static GtkAllocation
size_for(GtkWidget *child, int width, int most_width) {
  GtkAllocation box = {0};
  int minimum = 0;
  gtk_widget_measure(child, GTK_ORIENTATION_HORIZONTAL, -1, &minimum, &box.width, NULL, NULL);
  box.width = MAX(minimum, MIN(MAX(box.width, width), most_width));
  gtk_widget_measure(child, GTK_ORIENTATION_VERTICAL, box.width, NULL, &box.height, NULL, NULL);
  return box;
}

static void
place_within(GtkWidget *child, GtkAllocation *box, int x, int y) {
  GtkWidget *parent = gtk_widget_get_parent(child);
  box->x = MAX(MIN(x, gtk_widget_get_width(parent) - box->width), 0);
  box->y = MAX(MIN(y, gtk_widget_get_height(parent) - box->height), 0);
  gtk_widget_size_allocate(child, box, -1);
}

/* A pencil shares a box with the link that it edits. */
static GtkWidget *
covered_by_editor(GtkWidget *target) {
  return gtk_widget_has_css_class(target, "pencil") ? gtk_widget_get_parent(target) : target;
}

static void
ibiscope_value_editor_size_allocate(GtkWidget *widget, int width, int height, int baseline) {
  IbiscopeValueEditor *self = IBISCOPE_VALUE_EDITOR(widget);
  graphene_rect_t at;
  if (self->target && gtk_widget_get_mapped(self->target) &&
      gtk_widget_compute_bounds(covered_by_editor(self->target), widget, &at))
    self->target_box = at;
  at = self->target_box;

  if (self->text) {
    GtkAllocation box =
      size_for(GTK_WIDGET(self->text), MAX((int)at.size.width, MIN_TEXT_WIDTH), width);
    int wanted = MAX((int)at.size.height + TEXT_FOOTER_HEIGHT, MIN_TEXT_HEIGHT);
    box.height = MAX(box.height, MIN(wanted, height));
    place_within(GTK_WIDGET(self->text), &box, (int)at.origin.x, (int)at.origin.y);
    return;
  }
  GtkAllocation entry = size_for(self->entry, (int)at.size.width, width);
  place_within(self->entry, &entry, (int)at.origin.x, (int)at.origin.y - 1);
  GtkAllocation panel = size_for(self->panel, 0, MIN(width, MAX_PANEL_WIDTH));
  int below = entry.y + entry.height;
  gboolean goes_above = below + panel.height > height && entry.y >= panel.height;
  place_within(self->panel, &panel, entry.x, goes_above ? entry.y - panel.height : below);
}

/* Clicks beside its children belong to the page below. */
static gboolean
ibiscope_value_editor_contains(GtkWidget *widget, double x, double y) {
  return FALSE;
}

static gboolean
ibiscope_value_editor_grab_focus(GtkWidget *widget) {
  IbiscopeValueEditor *self = IBISCOPE_VALUE_EDITOR(widget);
  return self->text ? gtk_widget_grab_focus(GTK_WIDGET(self->text))
                    : gtk_entry_grab_focus_without_selecting(GTK_ENTRY(self->entry));
}

static void
ibiscope_value_editor_dispose(GObject *object) {
  IbiscopeValueEditor *self = IBISCOPE_VALUE_EDITOR(object);
  g_clear_handle_id(&self->leave_source, g_source_remove);
  g_clear_object(&self->target);
  g_clear_object(&self->scrolling);
  g_clear_object(&self->document);
  g_clear_pointer(&self->offered, g_strfreev);
  g_clear_pointer(&self->snapshot, ibis_snapshot_unref);
  GtkWidget *child = NULL;
  while ((child = gtk_widget_get_first_child(GTK_WIDGET(object))))
    gtk_widget_unparent(child);
  G_OBJECT_CLASS(ibiscope_value_editor_parent_class)->dispose(object);
}

static void
ibiscope_value_editor_class_init(IbiscopeValueEditorClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_value_editor_dispose;
  widget_class->size_allocate = ibiscope_value_editor_size_allocate;
  widget_class->contains = ibiscope_value_editor_contains;
  widget_class->grab_focus = ibiscope_value_editor_grab_focus;
  g_signal_new("step", IBISCOPE_TYPE_VALUE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 1, G_TYPE_INT);
  g_signal_new("remove", IBISCOPE_TYPE_VALUE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
  gtk_widget_class_set_css_name(widget_class, "valueeditor");
  gtk_widget_class_set_accessible_role(widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("base/ibiscope-value-editor"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeValueEditor, entry);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeValueEditor, panel);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeValueEditor, title);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeValueEditor, message);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeValueEditor, remove);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeValueEditor, choices);
  gtk_widget_class_bind_template_callback(widget_class, on_typed);
  gtk_widget_class_bind_template_callback(widget_class, on_key_pressed);
  gtk_widget_class_bind_template_callback(widget_class, on_focus_left);
  gtk_widget_class_bind_template_callback(widget_class, on_choice_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_remove_clicked);
}

static void
ibiscope_value_editor_init(IbiscopeValueEditor *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->scrolling = g_signal_group_new(GTK_TYPE_ADJUSTMENT);
  g_signal_group_connect_swapped(self->scrolling, "value-changed",
                                 G_CALLBACK(gtk_widget_queue_allocate), self);
}

IbiscopeValueEditor *
ibiscope_value_editor_new(IbiscopeDocument *document) {
  IbiscopeValueEditor *self = g_object_new(IBISCOPE_TYPE_VALUE_EDITOR, NULL);
  self->document = g_object_ref(document);
  return self;
}
