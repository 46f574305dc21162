#include "app/shell/ibiscope-problems.h"

#include <glib/gi18n.h>

#include "app/dialogs/preferences.h"
#include "app/shell/ibiscope-explanation.h"
#include "app/shell/ibiscope-fix-dialog.h"
#include "app/shell/ibiscope-list.h"
#include "app/shell/ibiscope-problem-filter.h"
#include "app/shell/problem-groups.h"
#include "app/shell/problem-menu.h"
#include "app/shell/severity.h"

/* From this width on, rows have room for their keyword beside the explanation. */
#define MIN_ROOMY_WIDTH 1200
#define OPEN_PREFERENCE "problems-open"

struct _IbiscopeProblems {
  AdwBin parent_instance;

  GtkToggleButton *toggle;
  GtkImage *arrow;
  GtkLabel *status;
  GtkBox *counts;
  IbiscopeProblemFilter *filter;
  GtkWidget *body;
  GtkWidget *filter_notice;
  GtkLabel *filter_count;
  GtkStack *stack;
  GtkLabel *placeholder;
  IbiscopeList *list;
  IbiscopeExplanation *explanation;
  GtkLabel *count_labels[IBIS_N_SEVERITIES];
  IbiscopeDocument *document;
  IbiscopeFindings *findings; /* of @document */
  IbiscopeProblemGroups *groups;
  IbiscopeItem *current; /* may have left the list; stepping goes on from where it was */
  gboolean is_updating;
  gboolean is_opening_unasked;
  gboolean opens_for_warnings;
  gboolean was_folded; /* by the user, so it no longer opens by itself */
};

enum {
  SIGNAL_GO_TO,
  SIGNAL_GO_TO_SOURCE,
  SIGNAL_TOGGLED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(IbiscopeProblems, ibiscope_problems, ADW_TYPE_BIN)

/* The list may be an edit behind the document. */
static void
emit_target(IbiscopeProblems *self, guint signal, const IbiscopeTarget *listed) {
  IbiscopeTarget target =
    ibiscope_target_follow(*listed, ibiscope_document_get_snapshot(self->document),
                           ibis_report_snapshot(ibiscope_findings_get_report(self->findings)));
  g_signal_emit(self, signals[signal], 0, &target);
}

static void
go_to(IbiscopeProblems *self, const IbiscopeTarget *listed) {
  emit_target(self, SIGNAL_GO_TO, listed);
}

static void
on_toggled(IbiscopeProblems *self) {
  gboolean is_open = gtk_toggle_button_get_active(self->toggle);
  gtk_widget_set_visible(self->body, is_open);
  gtk_image_set_from_icon_name(self->arrow, is_open ? "pan-down-symbolic" : "pan-end-symbolic");
  self->was_folded = self->was_folded || !is_open;
  if (!self->is_opening_unasked)
    ibiscope_preference_set(OPEN_PREFERENCE, g_variant_new("mb", TRUE, is_open));
  g_signal_emit(self, signals[SIGNAL_TOGGLED], 0);
}

static void
open_unasked(IbiscopeProblems *self) {
  self->is_opening_unasked = TRUE;
  gtk_toggle_button_set_active(self->toggle, TRUE);
  self->is_opening_unasked = FALSE;
}

static void
recall_last_choice(IbiscopeProblems *self) {
  GVariant *choice = ibiscope_preference_get(OPEN_PREFERENCE);
  gboolean has_chosen = FALSE;
  gboolean is_open = FALSE;
  if (choice)
    g_variant_get(choice, "mb", &has_chosen, &is_open);
  self->opens_for_warnings = !has_chosen;
  if (is_open)
    open_unasked(self);
}

gboolean
ibiscope_problems_is_open(IbiscopeProblems *self) {
  return gtk_toggle_button_get_active(self->toggle);
}

static void
show_counts(IbiscopeProblems *self) {
  gboolean is_clean = TRUE;
  for (IbisSeverity severity = 0; severity < IBIS_N_SEVERITIES; severity++) {
    guint count = ibiscope_findings_count(self->findings, severity);
    g_autofree char *text = ibiscope_severity_count(severity, count);
    GtkLabel *label = self->count_labels[severity];
    gtk_label_set_text(label, text);
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(label)), count > 0);
    is_clean = is_clean && count == 0;
  }
  guint n_found = 0;
  ibis_report_findings(ibiscope_findings_get_report(self->findings), &n_found);
  gtk_label_set_text(self->status, n_found > 0 ? _("All muted") : _("None found"));
  gtk_widget_set_visible(GTK_WIDGET(self->status), is_clean);
}

static void
show_filter_state(IbiscopeProblems *self) {
  guint n_listed = ibiscope_findings_get_listed(self->findings)->len;
  guint n_shown = ibiscope_findings_get_shown(self->findings)->len;
  g_autofree char *count = g_strdup_printf(
    ngettext("Showing %u of %u problem", "Showing %u of %u problems", n_shown), n_listed, n_shown);
  gtk_label_set_text(self->filter_count, count);
  gtk_widget_set_visible(self->filter_notice, ibiscope_findings_is_filtered(self->findings));
  gtk_label_set_text(self->placeholder, n_shown > 0 ? _("No problem passes the filter")
                                                    : _("Problems appear here as you edit"));
  gtk_stack_set_visible_child_name(self->stack, n_listed > 0 ? "list" : "empty");
}

static void
explain_current(IbiscopeProblems *self) {
  gboolean is_listed = self->current && ibiscope_problem_groups_has(self->groups, self->current);
  if (is_listed) {
    const IbisFinding *finding = ibiscope_problem_get_finding(self->current);
    gboolean is_group = ibiscope_item_get_children(self->current) != NULL;
    ibiscope_explanation_show(self->explanation, finding->rule, is_group ? NULL : finding->message);
  }
  gtk_widget_set_visible(GTK_WIDGET(self->explanation), is_listed);
  ibiscope_problem_groups_set_brief(
    self->groups, is_listed && gtk_widget_get_width(GTK_WIDGET(self)) < MIN_ROOMY_WIDTH);
}

static void
set_current(IbiscopeProblems *self, IbiscopeItem *item) {
  if (self->is_updating)
    return;
  g_set_object(&self->current, item);
  if (ibiscope_item_get_children(item))
    ibiscope_list_select(self->list, NULL, 0);
  explain_current(self);
}

static void
update_list(IbiscopeProblems *self, gboolean is_searching) {
  self->is_updating = TRUE;
  g_autoptr(GPtrArray) to_unfold = ibiscope_problem_groups_update(
    self->groups, self->findings, ibiscope_document_get_path(self->document), is_searching);
  for (guint i = 0; i < to_unfold->len; i++)
    ibiscope_list_expand(self->list, (IbiscopeItem **)&to_unfold->pdata[i], 1);
  self->is_updating = FALSE;
  show_filter_state(self);
  explain_current(self);
}

static gboolean
list_has_focus(IbiscopeProblems *self) {
  GtkRoot *root = gtk_widget_get_root(GTK_WIDGET(self));
  GtkWidget *focus = root ? gtk_root_get_focus(root) : NULL;
  return focus && gtk_widget_is_ancestor(focus, GTK_WIDGET(self->list));
}

static void
on_findings_changed(IbiscopeProblems *self) {
  gboolean had_focus = list_has_focus(self);
  update_list(self, FALSE);
  /* A row that has been fixed would drop the focus on the window's first button. */
  if (had_focus && !list_has_focus(self))
    gtk_widget_grab_focus(GTK_WIDGET(self->toggle));
  show_counts(self);
  if (!self->was_folded && (ibiscope_findings_count(self->findings, IBIS_SEVERITY_ERROR) ||
                            (self->opens_for_warnings &&
                             ibiscope_findings_count(self->findings, IBIS_SEVERITY_WARNING))))
    open_unasked(self);
}

static void
on_filtered(IbiscopeProblems *self) {
  gboolean is_filtered = ibiscope_findings_is_filtered(self->findings);
  update_list(self, is_filtered);
  if (is_filtered)
    open_unasked(self);
}

static void
preview_fix(gpointer panel, IbiscopeItem *item) {
  IbiscopeProblems *self = panel;
  if (ibiscope_problem_groups_has(self->groups, item) && ibiscope_problem_is_fixable(item))
    ibiscope_fix_dialog_present(GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))), self->document,
                                ibiscope_problem_get_finding(item),
                                ibiscope_item_get_children(item) != NULL);
  else
    gtk_widget_error_bell(GTK_WIDGET(self));
}

static void
fix_current(GtkWidget *widget, const char *name, GVariant *parameter) {
  IbiscopeProblems *self = IBISCOPE_PROBLEMS(widget);
  if (self->current)
    preview_fix(self, self->current);
}

static gboolean
is_current_listed(IbiscopeProblems *self) {
  return self->current && ibiscope_problem_groups_has(self->groups, self->current);
}

static void
go_to_current(GtkWidget *widget, const char *name, GVariant *parameter) {
  IbiscopeProblems *self = IBISCOPE_PROBLEMS(widget);
  IbiscopeTarget target;
  if (is_current_listed(self) && ibiscope_item_get_target(self->current, &target))
    emit_target(self, g_str_equal(name, "problems.go-to") ? SIGNAL_GO_TO : SIGNAL_GO_TO_SOURCE,
                &target);
}

static void
copy_current(GtkWidget *widget, const char *name, GVariant *parameter) {
  IbiscopeProblems *self = IBISCOPE_PROBLEMS(widget);
  if (!is_current_listed(self))
    return;
  g_autofree char *text =
    ibiscope_problem_to_text(self->current, ibiscope_document_get_title(self->document),
                             g_str_equal(name, "problems.copy-explained"));
  gdk_clipboard_set_text(gtk_widget_get_clipboard(widget), text);
}

static GMenuModel *
context_menu_new(IbiscopeList *list, IbiscopeItem *item) {
  return ibiscope_problem_menu_new(item);
}

static void
clear_filter(IbiscopeProblems *self) {
  ibiscope_problem_filter_clear(self->filter);
}

void
ibiscope_problems_set_document(IbiscopeProblems *self, IbiscopeDocument *document) {
  self->document = g_object_ref(document);
  self->findings = ibiscope_document_get_findings(document);
  ibiscope_problem_filter_set_findings(self->filter, self->findings);
  recall_last_choice(self);
  g_signal_connect_swapped(self->findings, "changed", G_CALLBACK(on_findings_changed), self);
  g_signal_connect_swapped(self->findings, "filtered", G_CALLBACK(on_filtered), self);
}

void
ibiscope_problems_start_filter(IbiscopeProblems *self) {
  open_unasked(self);
  ibiscope_problem_filter_start_typing(self->filter);
}

void
ibiscope_problems_step(IbiscopeProblems *self, int step) {
  IbiscopeItem *item = ibiscope_problem_groups_step(self->groups, self->current, step);
  if (!item) {
    gtk_widget_error_bell(GTK_WIDGET(self));
    return;
  }

  IbiscopeItem *group = ibiscope_problem_get_group(item);
  IbiscopeItem *path[] = {group ? group : item, item};
  open_unasked(self);
  ibiscope_list_select(self->list, path, group ? 2 : 1);
  set_current(self, item);

  IbiscopeTarget target;
  ibiscope_item_get_target(item, &target);
  go_to(self, &target);
}

void
ibiscope_problems_toggle(IbiscopeProblems *self) {
  gboolean opens =
    !gtk_toggle_button_get_active(self->toggle) || !gtk_widget_get_focus_child(GTK_WIDGET(self));
  gtk_toggle_button_set_active(self->toggle, opens);
  if (!opens || !gtk_widget_grab_focus(GTK_WIDGET(self->list)))
    gtk_widget_grab_focus(GTK_WIDGET(self->toggle));
}

static void
dispose(GObject *object) {
  IbiscopeProblems *self = IBISCOPE_PROBLEMS(object);
  if (self->document)
    g_signal_handlers_disconnect_by_data(self->findings, self);
  g_clear_object(&self->document);
  g_clear_object(&self->current);
  g_clear_pointer(&self->groups, ibiscope_problem_groups_free);
  G_OBJECT_CLASS(ibiscope_problems_parent_class)->dispose(object);
}

static void
ibiscope_problems_class_init(IbiscopeProblemsClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;

  signals[SIGNAL_GO_TO] = g_signal_new("go-to", IBISCOPE_TYPE_PROBLEMS, G_SIGNAL_RUN_LAST, 0, NULL,
                                       NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[SIGNAL_GO_TO_SOURCE] =
    g_signal_new("go-to-source", IBISCOPE_TYPE_PROBLEMS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[SIGNAL_TOGGLED] = g_signal_new("toggled", IBISCOPE_TYPE_PROBLEMS, G_SIGNAL_RUN_LAST, 0,
                                         NULL, NULL, NULL, G_TYPE_NONE, 0);

  gtk_widget_class_install_action(widget_class, "problems.fix", NULL, fix_current);
  gtk_widget_class_install_action(widget_class, "problems.go-to", NULL, go_to_current);
  gtk_widget_class_install_action(widget_class, "problems.show-source", NULL, go_to_current);
  gtk_widget_class_install_action(widget_class, "problems.copy", NULL, copy_current);
  gtk_widget_class_install_action(widget_class, "problems.copy-explained", NULL, copy_current);

  g_type_ensure(IBISCOPE_TYPE_EXPLANATION);
  g_type_ensure(IBISCOPE_TYPE_LIST);
  g_type_ensure(IBISCOPE_TYPE_PROBLEM_FILTER);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/ibiscope/Ibiscope/shell/ibiscope-problems.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, toggle);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, arrow);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, status);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, counts);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, stack);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, list);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, filter);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, body);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, filter_notice);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, filter_count);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, placeholder);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, explanation);
  gtk_widget_class_bind_template_callback(widget_class, set_current);
  gtk_widget_class_bind_template_callback(widget_class, clear_filter);
  gtk_widget_class_bind_template_callback(widget_class, go_to);
  gtk_widget_class_bind_template_callback(widget_class, on_toggled);
}

static void
add_count(IbiscopeProblems *self, IbisSeverity severity) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *icon =
    g_object_new(GTK_TYPE_IMAGE, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  GtkWidget *label = gtk_label_new(NULL);
  gtk_label_set_ellipsize(GTK_LABEL(label), PANGO_ELLIPSIZE_END);
  ibiscope_severity_show(GTK_IMAGE(icon), severity);
  gtk_box_append(GTK_BOX(box), icon);
  gtk_box_append(GTK_BOX(box), label);
  gtk_widget_set_visible(box, FALSE);
  gtk_box_prepend(self->counts, box);
  self->count_labels[severity] = GTK_LABEL(label);
}

static void
ibiscope_problems_init(IbiscopeProblems *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_list_offer_menu(self->list, context_menu_new);
  for (IbisSeverity severity = 0; severity < IBIS_N_SEVERITIES; severity++)
    add_count(self, severity);
  self->groups = ibiscope_problem_groups_new(preview_fix, G_OBJECT(self));
  ibiscope_list_set_items(self->list, ibiscope_problem_groups_get_items(self->groups),
                          _("Problems"));
}
