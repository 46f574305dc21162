#include "app/shell/ibiscope-problems.h"

#include <glib/gi18n.h>

#include "app/shell/ibiscope-list.h"
#include "app/shell/problem-groups.h"
#include "app/shell/severity.h"

struct _IbiscopeProblems {
  AdwBin parent_instance;

  GtkToggleButton *toggle;
  GtkImage *arrow;
  GtkLabel *status;
  GtkBox *counts;
  GtkStack *stack;
  IbiscopeList *list;
  GtkLabel *count_labels[IBIS_N_SEVERITIES];
  IbiscopeDocument *document;
  IbiscopeProblemGroups *groups;
  gboolean was_folded; /* by the user, so it no longer opens by itself */
};

enum {
  SIGNAL_GO_TO,
  SIGNAL_FOLDED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(IbiscopeProblems, ibiscope_problems, ADW_TYPE_BIN)

/* The list may be an edit behind the document. */
static void
go_to(IbiscopeProblems *self, const IbiscopeTarget *listed) {
  IbiscopeTarget target =
    ibiscope_target_follow(*listed, ibiscope_document_get_snapshot(self->document),
                           ibis_report_snapshot(ibiscope_document_get_report(self->document)));
  g_signal_emit(self, signals[SIGNAL_GO_TO], 0, &target);
}

static void
on_toggled(IbiscopeProblems *self) {
  gboolean is_open = gtk_toggle_button_get_active(self->toggle);
  gtk_widget_set_visible(GTK_WIDGET(self->stack), is_open);
  gtk_image_set_from_icon_name(self->arrow, is_open ? "pan-down-symbolic" : "pan-end-symbolic");
  if (!is_open) {
    self->was_folded = TRUE;
    g_signal_emit(self, signals[SIGNAL_FOLDED], 0);
  }
}

static void
show_counts(IbiscopeProblems *self, const IbisReport *report) {
  gboolean is_clean = TRUE;
  for (IbisSeverity severity = 0; severity < IBIS_N_SEVERITIES; severity++) {
    guint count = ibis_report_count(report, NULL, severity);
    g_autofree char *text = ibiscope_severity_count(severity, count);
    GtkLabel *label = self->count_labels[severity];
    gtk_label_set_text(label, text);
    gtk_widget_set_visible(gtk_widget_get_parent(GTK_WIDGET(label)), count > 0);
    is_clean = is_clean && count == 0;
  }
  gtk_label_set_text(self->status, _("None found"));
  gtk_widget_set_visible(GTK_WIDGET(self->status), is_clean);
  gtk_stack_set_visible_child_name(self->stack, is_clean ? "clean" : "list");
}

static void
on_checked(IbiscopeProblems *self) {
  IbisReport *report = ibiscope_document_get_report(self->document);
  g_autoptr(GPtrArray) to_unfold = ibiscope_problem_groups_update(self->groups, report);
  for (guint i = 0; i < to_unfold->len; i++)
    ibiscope_list_expand(self->list, (IbiscopeItem **)&to_unfold->pdata[i], 1);
  show_counts(self, report);

  if (!self->was_folded && (ibis_report_count(report, NULL, IBIS_SEVERITY_ERROR) ||
                            ibis_report_count(report, NULL, IBIS_SEVERITY_WARNING)))
    gtk_toggle_button_set_active(self->toggle, TRUE);
}

void
ibiscope_problems_set_document(IbiscopeProblems *self, IbiscopeDocument *document) {
  self->document = g_object_ref(document);
  g_signal_connect_swapped(document, "checked", G_CALLBACK(on_checked), self);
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
    g_signal_handlers_disconnect_by_data(self->document, self);
  g_clear_object(&self->document);
  g_clear_pointer(&self->groups, ibiscope_problem_groups_free);
  G_OBJECT_CLASS(ibiscope_problems_parent_class)->dispose(object);
}

static void
ibiscope_problems_class_init(IbiscopeProblemsClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;

  signals[SIGNAL_GO_TO] = g_signal_new("go-to", IBISCOPE_TYPE_PROBLEMS, G_SIGNAL_RUN_LAST, 0, NULL,
                                       NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
  signals[SIGNAL_FOLDED] = g_signal_new("folded", IBISCOPE_TYPE_PROBLEMS, G_SIGNAL_RUN_LAST, 0,
                                        NULL, NULL, NULL, G_TYPE_NONE, 0);

  g_type_ensure(IBISCOPE_TYPE_LIST);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              "/org/ibiscope/Ibiscope/shell/ibiscope-problems.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, toggle);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, arrow);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, status);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, counts);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, stack);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblems, list);
  gtk_widget_class_bind_template_callback(widget_class, go_to);
  gtk_widget_class_bind_template_callback(widget_class, on_toggled);
}

static void
add_count(IbiscopeProblems *self, IbisSeverity severity) {
  GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 6);
  GtkWidget *icon =
    g_object_new(GTK_TYPE_IMAGE, "accessible-role", GTK_ACCESSIBLE_ROLE_PRESENTATION, NULL);
  GtkWidget *label = gtk_label_new(NULL);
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
  for (IbisSeverity severity = 0; severity < IBIS_N_SEVERITIES; severity++)
    add_count(self, severity);
  self->groups = ibiscope_problem_groups_new();
  ibiscope_list_set_items(self->list, ibiscope_problem_groups_get_items(self->groups),
                          _("Problems"));
}
