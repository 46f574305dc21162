#include "app/compare/ibiscope-differences-tab.h"

#include <glib/gi18n.h>

#include "app/compare/difference-job.h"
#include "app/compare/ibiscope-choices.h"
#include "app/dialogs/divider.h"
#include "app/dialogs/tab-order.h"
#include "app/session/ibiscope-loader.h"

#define ALL_SUBJECTS IBIS_N_CHANGE_SUBJECTS

struct _IbiscopeDifferencesTab {
  IbiscopeCompareTab parent_instance;

  GtkLabel *old_name;
  GtkLabel *new_name;
  GtkBox *subject_box;
  GtkToggleButton *subject_buttons[ALL_SUBJECTS + 1];
  GtkStack *stack;
  AdwStatusPage *same;
  AdwStatusPage *failure;
  GtkEditable *entry;
  IbiscopeChoices *list;
  GtkStack *detail;
  IbiscopeChangeView *change_view;
  GListModel *open_documents; /* only where the old side comes from disk */
  IbiscopeLoader *loader;
  IbiscopeRevision *revisions[IBISCOPE_N_SIDES]; /* the old one is NULL until it has loaded */
  GCancellable *cancellable;                     /* of the load, or of the search for differences */
  IbiscopeDifferences *differences;
  guint subject;
};

G_DEFINE_FINAL_TYPE(IbiscopeDifferencesTab, ibiscope_differences_tab, IBISCOPE_TYPE_COMPARE_TAB)

/* Translators: each is followed by a count of differences. */
static const char *const subject_names[ALL_SUBJECTS + 1] = {
  [IBIS_CHANGE_OF_KEYWORD] = N_("Keywords"),
  [IBIS_CHANGE_OF_PIN] = N_("Pins"),
  [IBIS_CHANGE_OF_PARAMETER] = N_("Parameters"),
  [IBIS_CHANGE_OF_CURVE] = N_("Curves"),
  [ALL_SUBJECTS] = N_("All"),
};

static const char *const kind_icons[] = {
  [IBIS_CHANGE_ADDED] = "list-add-symbolic",
  [IBIS_CHANGE_REMOVED] = "list-remove-symbolic",
  [IBIS_CHANGE_MODIFIED] = "document-edit-symbolic",
};

static const IbisChange *
change_at(IbiscopeDifferencesTab *self, guint index) {
  const GArray *changes = self->differences ? self->differences->changes : NULL;
  return changes && index < changes->len ? &g_array_index(changes, IbisChange, index) : NULL;
}

static void
on_selected(IbiscopeDifferencesTab *self) {
  const IbisChange *change = change_at(self, ibiscope_choices_get_selected(self->list));
  gtk_stack_set_visible_child_name(self->detail, change ? "change" : "none");
  if (change)
    ibiscope_change_view_show(self->change_view, change, self->differences->sides);
}

static void
on_activated(IbiscopeDifferencesTab *self) {
  gboolean new_is_saved = ibiscope_revision_is_saved_state(self->revisions[IBISCOPE_SIDE_NEW]);
  ibiscope_differences_tab_go_to(self, new_is_saved ? IBISCOPE_SIDE_OLD : IBISCOPE_SIDE_NEW);
}

static void
on_query_changed(IbiscopeDifferencesTab *self) {
  ibiscope_choices_search(self->list, gtk_editable_get_text(self->entry));
}

static void
focus_list(IbiscopeDifferencesTab *self) {
  gtk_widget_grab_focus(GTK_WIDGET(self->list));
}

static void
on_search_stopped(IbiscopeDifferencesTab *self) {
  gtk_editable_set_text(self->entry, "");
  focus_list(self);
}

static char *
dup_share(double share) {
  if (share < 0.001)
    return g_strdup(_("< 0.1%"));
  return g_strdup_printf(_("%.1f%%"), 100 * share);
}

static void
list_change(IbiscopeDifferencesTab *self, guint index) {
  const IbisChange *change = change_at(self, index);
  gboolean has_share =
    change->subject == IBIS_CHANGE_OF_CURVE && isfinite(change->deviation.relative);
  g_autofree char *share = has_share ? dup_share(change->deviation.relative) : NULL;
  g_autofree char *key = g_strjoin("\n", change->where, change->name, change->column, NULL);
  IbiscopeChoice choice = {
    .title = change->where,
    .subtitle = change->summary,
    .detail = share,
    .icon_name = kind_icons[change->kind],
    .key = key,
    .id = index,
  };
  ibiscope_choices_add(self->list, &choice);
}

static void
list_changes(IbiscopeDifferencesTab *self) {
  for (guint i = 0; change_at(self, i); i++)
    if (self->subject == ALL_SUBJECTS || change_at(self, i)->subject == self->subject)
      list_change(self, i);
  ibiscope_choices_fill(self->list);
}

static void
on_subject_toggled(IbiscopeDifferencesTab *self, GtkToggleButton *button) {
  for (guint subject = 0; subject <= ALL_SUBJECTS; subject++) {
    if (self->subject_buttons[subject] == button && gtk_toggle_button_get_active(button)) {
      self->subject = subject;
      list_changes(self);
    }
  }
}

static void
show_counts(IbiscopeDifferencesTab *self) {
  guint counts[ALL_SUBJECTS + 1] = {[ALL_SUBJECTS] = self->differences->changes->len};
  for (guint i = 0; i < counts[ALL_SUBJECTS]; i++)
    counts[change_at(self, i)->subject]++;
  for (guint subject = 0; subject <= ALL_SUBJECTS; subject++) {
    g_autofree char *label = g_strdup_printf("%s %u", _(subject_names[subject]), counts[subject]);
    gtk_button_set_label(GTK_BUTTON(self->subject_buttons[subject]), label);
    gtk_widget_set_sensitive(GTK_WIDGET(self->subject_buttons[subject]), counts[subject] > 0);
  }
  gtk_widget_set_visible(GTK_WIDGET(self->subject_box), counts[ALL_SUBJECTS] > 0);
  if (counts[self->subject] == 0)
    gtk_toggle_button_set_active(self->subject_buttons[ALL_SUBJECTS], TRUE);
}

static void
on_found(GObject *source, GAsyncResult *result, gpointer user_data) {
  IbiscopeDifferences *differences = ibiscope_differences_find_finish(result);
  if (!differences)
    return;

  IbiscopeDifferencesTab *self = user_data;
  gboolean is_first = self->differences == NULL;
  g_clear_pointer(&self->differences, ibiscope_differences_free);
  self->differences = differences;
  show_counts(self);
  list_changes(self);

  gboolean is_unedited = differences->sides[0].snapshot == differences->sides[1].snapshot;
  adw_status_page_set_description(
    self->same, is_unedited ? _("The file has no unsaved edits")
                            : _("Both have the same pins, parameters and curves. Comments, spacing "
                                "and the spelling of numbers do not count."));
  gtk_stack_set_visible_child_name(self->stack, differences->changes->len ? "changes" : "same");
  if (is_first && gtk_widget_get_mapped(GTK_WIDGET(self)))
    focus_list(self);
}

static void
stop_work(IbiscopeDifferencesTab *self) {
  g_cancellable_cancel(self->cancellable);
  g_clear_object(&self->cancellable);
}

static char *
dup_name(IbiscopeDifferencesTab *self, IbiscopeSideId side) {
  if (!self->revisions[side])
    return g_strdup(ibiscope_loader_get_title(self->loader));
  return ibiscope_revision_dup_name(self->revisions[side], self->revisions[1 - side]);
}

static void
show_name(IbiscopeDifferencesTab *self, IbiscopeSideId side, GtkLabel *label) {
  g_autofree char *name = dup_name(self, side);
  gtk_label_set_text(label, name);
  gtk_widget_set_tooltip_text(GTK_WIDGET(label), name);
}

static void
refresh(IbiscopeCompareTab *tab) {
  IbiscopeDifferencesTab *self = IBISCOPE_DIFFERENCES_TAB(tab);
  show_name(self, IBISCOPE_SIDE_OLD, self->old_name);
  show_name(self, IBISCOPE_SIDE_NEW, self->new_name);
  if (!ibiscope_differences_tab_has_both_sides(self))
    return;
  stop_work(self);
  self->cancellable = g_cancellable_new();
  ibiscope_differences_find_async(self->revisions, self->cancellable, on_found, self);
}

static char *
dup_title(IbiscopeCompareTab *tab) {
  g_autofree char *name =
    ibiscope_revision_dup_name(IBISCOPE_DIFFERENCES_TAB(tab)->revisions[IBISCOPE_SIDE_NEW], NULL);
  return g_strdup_printf(_("Differences in %s"), name);
}

static char *
dup_subtitle(IbiscopeCompareTab *tab) {
  g_autofree char *name = dup_name(IBISCOPE_DIFFERENCES_TAB(tab), IBISCOPE_SIDE_OLD);
  return g_strdup_printf(_("Compared with %s"), name);
}

static void
set_side(IbiscopeDifferencesTab *self, IbiscopeSideId side, IbiscopeRevision *revision) {
  self->revisions[side] = g_object_ref(revision);
  g_signal_connect_object(revision, "changed", G_CALLBACK(ibiscope_compare_tab_invalidate), self,
                          G_CONNECT_SWAPPED);
  ibiscope_compare_tab_invalidate(IBISCOPE_COMPARE_TAB(self));
}

static void
on_loaded(GObject *source, GAsyncResult *result, gpointer user_data) {
  g_autoptr(GError) error = NULL;
  g_autoptr(IbiscopeDocument) document =
    ibiscope_loader_load_finish(IBISCOPE_LOADER(source), result, &error);
  if (g_error_matches(error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  IbiscopeDifferencesTab *self = user_data;
  if (document) {
    g_autoptr(IbiscopeRevision) old = ibiscope_revision_new(self->open_documents, document);
    set_side(self, IBISCOPE_SIDE_OLD, old);
    return;
  }
  g_autofree char *title =
    g_strdup_printf(_("Could Not Open “%s”"), ibiscope_loader_get_title(self->loader));
  g_autofree char *reason = g_markup_escape_text(error->message, -1);
  adw_status_page_set_title(self->failure, title);
  adw_status_page_set_description(self->failure, reason);
  gtk_stack_set_visible_child(self->stack, GTK_WIDGET(self->failure));
}

gboolean
ibiscope_differences_tab_has_both_sides(IbiscopeDifferencesTab *self) {
  return self->revisions[IBISCOPE_SIDE_OLD] != NULL;
}

gboolean
ibiscope_differences_tab_shows(IbiscopeDifferencesTab *self, IbiscopeRevision *first,
                               IbiscopeRevision *second) {
  for (guint side = 0; self->revisions[IBISCOPE_SIDE_OLD] && side < IBISCOPE_N_SIDES; side++)
    if (ibiscope_revision_equal(self->revisions[side], first) &&
        ibiscope_revision_equal(self->revisions[1 - side], second))
      return TRUE;
  return FALSE;
}

void
ibiscope_differences_tab_swap(IbiscopeDifferencesTab *self) {
  g_return_if_fail(ibiscope_differences_tab_has_both_sides(self));
  IbiscopeRevision *old = self->revisions[IBISCOPE_SIDE_OLD];
  self->revisions[IBISCOPE_SIDE_OLD] = self->revisions[IBISCOPE_SIDE_NEW];
  self->revisions[IBISCOPE_SIDE_NEW] = old;
  /* What is listed would now lead into the wrong file. */
  stop_work(self);
  g_clear_pointer(&self->differences, ibiscope_differences_free);
  ibiscope_compare_tab_invalidate(IBISCOPE_COMPARE_TAB(self));
}

void
ibiscope_differences_tab_go_to(IbiscopeDifferencesTab *self, IbiscopeSideId side) {
  const IbisChange *change = change_at(self, ibiscope_choices_get_selected(self->list));
  if (!change)
    return;
  if (ibiscope_change_line(change, side) == 0)
    side = side == IBISCOPE_SIDE_OLD ? IBISCOPE_SIDE_NEW : IBISCOPE_SIDE_OLD;
  ibiscope_compare_tab_go_to(IBISCOPE_COMPARE_TAB(self), self->revisions[side],
                             self->differences->sides[side].snapshot,
                             ibiscope_change_line(change, side));
}

void
ibiscope_differences_tab_start_search(IbiscopeDifferencesTab *self) {
  if (gtk_widget_get_mapped(GTK_WIDGET(self->entry)))
    gtk_widget_grab_focus(GTK_WIDGET(self->entry));
}

static gboolean
grab_focus(GtkWidget *widget) {
  return gtk_widget_grab_focus(GTK_WIDGET(IBISCOPE_DIFFERENCES_TAB(widget)->list));
}

static void
dispose(GObject *object) {
  stop_work(IBISCOPE_DIFFERENCES_TAB(object));
  G_OBJECT_CLASS(ibiscope_differences_tab_parent_class)->dispose(object);
}

static void
finalize(GObject *object) {
  IbiscopeDifferencesTab *self = IBISCOPE_DIFFERENCES_TAB(object);
  g_clear_pointer(&self->differences, ibiscope_differences_free);
  g_clear_object(&self->revisions[IBISCOPE_SIDE_OLD]);
  g_clear_object(&self->revisions[IBISCOPE_SIDE_NEW]);
  g_clear_object(&self->loader);
  g_clear_object(&self->open_documents);
  G_OBJECT_CLASS(ibiscope_differences_tab_parent_class)->finalize(object);
}

static void
ibiscope_differences_tab_class_init(IbiscopeDifferencesTabClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  IbiscopeCompareTabClass *tab_class = IBISCOPE_COMPARE_TAB_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;
  G_OBJECT_CLASS(klass)->finalize = finalize;
  widget_class->grab_focus = grab_focus;
  widget_class->focus = ibiscope_focus_each_part;
  tab_class->refresh = refresh;
  tab_class->dup_title = dup_title;
  tab_class->dup_subtitle = dup_subtitle;

  g_type_ensure(IBISCOPE_TYPE_CHOICES);
  g_type_ensure(IBISCOPE_TYPE_CHANGE_VIEW);
  gtk_widget_class_set_template_from_resource(
    widget_class, "/org/ibiscope/Ibiscope/compare/ibiscope-differences-tab.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeDifferencesTab, old_name);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeDifferencesTab, new_name);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeDifferencesTab, subject_box);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeDifferencesTab, stack);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeDifferencesTab, same);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeDifferencesTab, failure);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeDifferencesTab, entry);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeDifferencesTab, list);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeDifferencesTab, detail);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeDifferencesTab, change_view);
  gtk_widget_class_bind_template_callback(widget_class, on_selected);
  gtk_widget_class_bind_template_callback(widget_class, on_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_query_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_search_stopped);
  gtk_widget_class_bind_template_callback(widget_class, focus_list);
}

static void
add_subject_button(IbiscopeDifferencesTab *self, guint subject) {
  GtkToggleButton *button = GTK_TOGGLE_BUTTON(gtk_toggle_button_new());
  gtk_toggle_button_set_group(button, self->subject_buttons[ALL_SUBJECTS]);
  gtk_toggle_button_set_active(button, subject == self->subject);
  g_signal_connect_swapped(button, "toggled", G_CALLBACK(on_subject_toggled), self);
  gtk_box_append(self->subject_box, GTK_WIDGET(button));
  self->subject_buttons[subject] = button;
}

static void
ibiscope_differences_tab_init(IbiscopeDifferencesTab *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_dividers_remember(GTK_WIDGET(self));
  ibiscope_choices_set_label(self->list, _("Differences"));
  self->subject = ALL_SUBJECTS;
  add_subject_button(self, ALL_SUBJECTS);
  for (guint subject = 0; subject < ALL_SUBJECTS; subject++)
    add_subject_button(self, subject);
}

IbiscopeDifferencesTab *
ibiscope_differences_tab_new(IbiscopeRevision *old, IbiscopeRevision *new) {
  IbiscopeDifferencesTab *self = g_object_new(IBISCOPE_TYPE_DIFFERENCES_TAB, NULL);
  set_side(self, IBISCOPE_SIDE_OLD, old);
  set_side(self, IBISCOPE_SIDE_NEW, new);
  return self;
}

IbiscopeDifferencesTab *
ibiscope_differences_tab_new_for_file(GListModel *open_documents, GFile *old,
                                      IbiscopeRevision *new) {
  IbiscopeDifferencesTab *self = g_object_new(IBISCOPE_TYPE_DIFFERENCES_TAB, NULL);
  self->open_documents = g_object_ref(open_documents);
  self->loader = ibiscope_loader_new(old);
  self->cancellable = g_cancellable_new();
  set_side(self, IBISCOPE_SIDE_NEW, new);
  ibiscope_loader_load_async(self->loader, self->cancellable, on_loaded, self);
  return self;
}
