#include "app/shell/ibiscope-fix-dialog.h"

#include <glib/gi18n.h>

#include "app/dialogs/divider.h"
#include "app/plot/ibiscope-plot.h"
#include "app/shell/fix-preview.h"
#include "format/label.h"
#include "plot/compare/comparison.h"

#define HEIGHT_WITH_CURVES 720
#define PARENT_MARGIN 32

struct _IbiscopeFixDialog {
  AdwWindow parent_instance;

  AdwWindowTitle *heading;
  GtkWidget *apply_button;
  GtkStack *stack;
  AdwStatusPage *refusal;
  GtkLabel *summary;
  GtkLabel *left_out;
  GtkWidget *curves;
  GtkDropDown *table_chooser;
  GtkLabel *movement;
  IbiscopePlot *plot;
  GtkTextView *lines;
  IbiscopeDocument *document;
  GCancellable *cancellable;
  IbiscopeFixPreview *preview;
  GPtrArray *curve_steps; /* of @preview, one for each table that changes */
};

G_DEFINE_FINAL_TYPE(IbiscopeFixDialog, ibiscope_fix_dialog, ADW_TYPE_WINDOW)

static void
show_lines(IbiscopeFixDialog *self) {
  static const struct {
    const char *sign;
    const char *tag;
  } looks[] = {
    [IBIS_LINE_KEPT] = {" ", "kept"},
    [IBIS_LINE_REMOVED] = {"−", "removed"},
    [IBIS_LINE_ADDED] = {"+", "added"},
    [IBIS_LINE_GAP] = {" ", "kept"},
  };
  GtkTextBuffer *buffer = gtk_text_view_get_buffer(self->lines);
  const GArray *changes = self->preview->lines;
  guint n_unlisted = self->preview->n_unlisted_lines;
  GtkTextIter end;

  gtk_text_buffer_get_end_iter(buffer, &end);
  for (guint i = 0; i < changes->len; i++) {
    const IbisLineChange *change = &g_array_index(changes, IbisLineChange, i);
    g_autofree char *text =
      change->kind == IBIS_LINE_GAP
        ? g_strdup("     ⋮\n")
        : g_strdup_printf("%6u %s %s\n", change->line, looks[change->kind].sign, change->text);
    gtk_text_buffer_insert_with_tags_by_name(buffer, &end, text, -1, looks[change->kind].tag, NULL);
  }

  g_autofree char *more =
    g_strdup_printf(ngettext("%u more changed line is not shown.",
                             "%u more changed lines are not shown.", n_unlisted),
                    n_unlisted);
  if (n_unlisted > 0)
    gtk_text_buffer_insert(buffer, &end, more, -1);
  else if (changes->len == 0)
    gtk_text_buffer_insert(buffer, &end,
                           _("Every line reads as before. Only the way it is stored changes."), -1);
}

static void
show_chosen_curves(IbiscopeFixDialog *self) {
  guint chosen = self->curve_steps->len > 0 ? gtk_drop_down_get_selected(self->table_chooser) : 0;
  if (chosen >= self->curve_steps->len)
    return;

  const IbisRepair *repair = self->preview->repair;
  const IbisRepairStep *step = self->curve_steps->pdata[chosen];
  g_autoptr(IbisComparison) comparison = ibis_comparison_new();
  ibis_comparison_add(comparison, ibis_report_snapshot(ibis_repair_before(repair)), step->old_table,
                      IBIS_CORNER_NONE, _("Before"));
  ibis_comparison_add(comparison, ibis_report_snapshot(ibis_repair_after(repair)), step->new_table,
                      IBIS_CORNER_NONE, _("After"));

  g_autoptr(IbisFigure) figure =
    ibis_comparison_n_topics(comparison) > 0 ? ibis_comparison_figure(comparison, 0) : NULL;
  g_autofree char *movement = ibis_repair_step_remark(step);
  ibiscope_plot_set_figure(self->plot, figure);
  gtk_label_set_text(self->movement, movement);
}

static void
show_curves(IbiscopeFixDialog *self, const IbisRepairStep *steps, guint n_steps) {
  g_autoptr(GtkStringList) names = gtk_string_list_new(NULL);
  g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
  for (guint i = 0; i < n_steps; i++) {
    if (!steps[i].old_table || !g_hash_table_add(seen, (gpointer)steps[i].old_table))
      continue;
    g_ptr_array_add(self->curve_steps, (gpointer)&steps[i]);
    gtk_string_list_take(names, ibis_node_path_label(steps[i].old_table));
  }
  gtk_widget_set_visible(self->curves, self->curve_steps->len > 0);
  gtk_widget_set_visible(GTK_WIDGET(self->table_chooser), self->curve_steps->len > 1);
  gtk_drop_down_set_model(self->table_chooser, G_LIST_MODEL(names));
}

static void
show_summary(IbiscopeFixDialog *self, const IbisRepairStep *steps, guint n_made, guint n_steps) {
  const IbisRepair *repair = self->preview->repair;
  const IbisRule *rule = ibis_rules_find(steps[0].fix->rule_id);
  guint n_gone = 0;
  guint n_left = 0;
  for (IbisSeverity severity = 0; severity < IBIS_N_SEVERITIES; severity++) {
    n_gone += ibis_report_count(ibis_repair_before(repair), rule, severity);
    n_left += ibis_report_count(ibis_repair_after(repair), rule, severity);
  }
  n_gone -= n_left;

  g_autofree char *count =
    g_strdup_printf(ngettext("This fixes %u problem.", "This fixes %u problems.", n_gone), n_gone);
  gtk_label_set_text(self->summary, n_gone == 1 ? steps[0].message : count);
  gtk_widget_set_visible(GTK_WIDGET(self->left_out), n_steps > n_made);
  if (n_steps == n_made)
    return;

  g_autofree char *reason = ibis_repair_step_remark(&steps[n_made]);
  g_autofree char *left_out = g_strdup_printf(
    ngettext("%u problem is left as it is. %s",
             "%u problems are left as they are. Of the first: %s", n_steps - n_made),
    n_steps - n_made, reason);
  gtk_label_set_text(self->left_out, left_out);
}

static void
show_refusal(IbiscopeFixDialog *self, const IbisRepairStep *step) {
  g_autofree char *reason =
    step ? ibis_repair_step_remark(step) : g_strdup(_("The problem is no longer there."));
  g_autofree char *markup = g_markup_escape_text(reason, -1);
  adw_status_page_set_description(self->refusal, markup);
  gtk_stack_set_visible_child_name(self->stack, "refusal");
}

static void
on_previewed(GObject *source, GAsyncResult *result, gpointer user_data) {
  g_autoptr(IbiscopeFixDialog) self = user_data;
  self->preview = ibiscope_fix_preview_finish(result);
  if (!self->preview)
    return;

  guint n_steps = 0;
  const IbisRepairStep *steps = ibis_repair_steps(self->preview->repair, &n_steps);
  guint n_made = ibis_repair_count(self->preview->repair, IBIS_STEP_MADE);
  if (n_made == 0) {
    show_refusal(self, n_steps > 0 ? steps : NULL);
    return;
  }
  show_summary(self, steps, n_made, n_steps);
  show_curves(self, steps, n_made);
  show_lines(self);
  gtk_stack_set_visible_child_name(self->stack, "preview");
  gtk_widget_set_sensitive(self->apply_button, TRUE);
  gtk_widget_grab_focus(self->apply_button);
}

static void
apply(IbiscopeFixDialog *self) {
  g_signal_handlers_disconnect_by_data(self->document, self);
  ibiscope_document_apply(self->document,
                          ibis_report_snapshot(ibis_repair_after(self->preview->repair)));
  gtk_window_close(GTK_WINDOW(self));
}

/* Closing does not dispose of the dialog while the work still holds it. */
static void
unmap(GtkWidget *widget) {
  g_cancellable_cancel(IBISCOPE_FIX_DIALOG(widget)->cancellable);
  GTK_WIDGET_CLASS(ibiscope_fix_dialog_parent_class)->unmap(widget);
}

static void
fit_to_parent(GtkWindow *dialog, GtkWindow *parent, gboolean has_curves) {
  int width = 0;
  int height = 0;
  gtk_window_get_default_size(dialog, &width, &height);
  gtk_window_set_default_size(dialog,
                              MIN(width, gtk_widget_get_width(GTK_WIDGET(parent)) - PARENT_MARGIN),
                              MIN(has_curves ? HEIGHT_WITH_CURVES : height,
                                  gtk_widget_get_height(GTK_WIDGET(parent)) - PARENT_MARGIN));
}

void
ibiscope_fix_dialog_present(GtkWindow *parent, IbiscopeDocument *document,
                            const IbisFinding *finding, gboolean all_of_rule) {
  IbiscopeFixDialog *self = g_object_new(IBISCOPE_TYPE_FIX_DIALOG, "transient-for", parent, NULL);
  const IbisReport *report = ibiscope_findings_get_report(ibiscope_document_get_findings(document));
  const IbisFix *fix = ibis_fix_find(
    &(IbisFault){ibis_report_snapshot(report), ibiscope_document_get_path(document), finding},
    NULL);
  const char *title = fix && !all_of_rule ? _(fix->title) : _("Fix All");

  self->document = g_object_ref(document);
  g_signal_connect_object(document, "changed", G_CALLBACK(gtk_window_close), self,
                          G_CONNECT_SWAPPED);
  gtk_window_set_title(GTK_WINDOW(self), title);
  adw_window_title_set_title(self->heading, title);
  adw_window_title_set_subtitle(self->heading, _(finding->rule->summary));
  fit_to_parent(GTK_WINDOW(self), parent, fix && (fix->flags & IBIS_FIX_CHANGES_CURVE));
  ibiscope_fix_preview_async(document, finding, all_of_rule, self->cancellable, on_previewed,
                             g_object_ref(self));
  gtk_window_present(GTK_WINDOW(self));
}

static void
finalize(GObject *object) {
  IbiscopeFixDialog *self = IBISCOPE_FIX_DIALOG(object);
  g_clear_object(&self->document);
  g_object_unref(self->cancellable);
  g_ptr_array_unref(self->curve_steps);
  g_clear_pointer(&self->preview, ibiscope_fix_preview_free);
  G_OBJECT_CLASS(ibiscope_fix_dialog_parent_class)->finalize(object);
}

static void
dispose(GObject *object) {
  g_ptr_array_set_size(IBISCOPE_FIX_DIALOG(object)->curve_steps, 0);
  G_OBJECT_CLASS(ibiscope_fix_dialog_parent_class)->dispose(object);
}

static void
ibiscope_fix_dialog_class_init(IbiscopeFixDialogClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;
  G_OBJECT_CLASS(klass)->finalize = finalize;
  widget_class->unmap = unmap;

  gtk_widget_class_add_binding_action(widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  g_type_ensure(IBISCOPE_TYPE_PLOT);
  gtk_widget_class_set_template_from_resource(
    widget_class, "/org/ibiscope/Ibiscope/shell/ibiscope-fix-dialog.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFixDialog, heading);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFixDialog, apply_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFixDialog, stack);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFixDialog, refusal);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFixDialog, summary);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFixDialog, left_out);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFixDialog, curves);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFixDialog, table_chooser);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFixDialog, movement);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFixDialog, plot);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeFixDialog, lines);
  gtk_widget_class_bind_template_callback(widget_class, apply);
  gtk_widget_class_bind_template_callback(widget_class, show_chosen_curves);
}

static void
ibiscope_fix_dialog_init(IbiscopeFixDialog *self) {
  self->cancellable = g_cancellable_new();
  self->curve_steps = g_ptr_array_new();
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_dividers_remember(GTK_WIDGET(self));
}
