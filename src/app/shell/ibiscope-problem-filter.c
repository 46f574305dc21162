#include "app/shell/ibiscope-problem-filter.h"

#include <glib/gi18n.h>

#include "app/dialogs/menu.h"

struct _IbiscopeProblemFilter {
  AdwBin parent_instance;

  GtkMenuButton *muted_button;
  GtkEditable *entry;
  GtkMenuButton *filter_button;
  GActionGroup *choices; /* a switch named after each severity, and "rule" */
  IbiscopeFindings *findings;
};

G_DEFINE_FINAL_TYPE(IbiscopeProblemFilter, ibiscope_problem_filter, ADW_TYPE_BIN)

static const GActionEntry choices[] = {
  {"error", NULL, NULL, "true"},
  {"warning", NULL, NULL, "true"},
  {"note", NULL, NULL, "true"},
  {"rule", NULL, "s", "''"},
};

static void
apply(IbiscopeProblemFilter *self) {
  if (!self->findings)
    return;
  g_autoptr(GVariant) rule = g_action_group_get_action_state(self->choices, "rule");
  IbiscopeFilter filter = {.rule = ibis_rules_find(g_variant_get_string(rule, NULL)),
                           .text = gtk_editable_get_text(self->entry)};
  for (IbisSeverity severity = 0; severity < IBIS_N_SEVERITIES; severity++) {
    g_autoptr(GVariant) is_on =
      g_action_group_get_action_state(self->choices, ibis_severity_name(severity));
    filter.hides[severity] = !g_variant_get_boolean(is_on);
  }
  ibiscope_findings_set_filter(self->findings, &filter);
}

/* Enter may come before the entry's short delay has run out. */
static void
on_activate(IbiscopeProblemFilter *self) {
  apply(self);
  gtk_widget_activate_action(GTK_WIDGET(self), "win.next-problem", NULL);
}

static int
compare_summaries(gconstpointer a, gconstpointer b) {
  return g_utf8_collate(_((*(const IbisRule *const *)a)->summary),
                        _((*(const IbisRule *const *)b)->summary));
}

static void
append_rules(IbiscopeProblemFilter *self, GMenu *menu, const char *heading, const GPtrArray *rules,
             const char *action) {
  const IbisReport *report = ibiscope_findings_get_report(self->findings);
  g_autoptr(GMenu) section = g_menu_new();
  for (guint i = 0; i < rules->len; i++) {
    const IbisRule *rule = rules->pdata[i];
    guint count = 0;
    for (IbisSeverity severity = 0; report && severity < IBIS_N_SEVERITIES; severity++)
      count += ibis_report_count(report, rule, severity);
    /* Translators: the summary of a rule, then how many findings it has. */
    g_autofree char *label = g_strdup_printf(_("%s (%u)"), _(rule->summary), count);
    ibiscope_menu_append(section, label, action, rule->id);
  }
  g_menu_append_section(menu, heading, G_MENU_MODEL(section));
}

static void
list_found_rules(GtkMenuButton *button, gpointer user_data) {
  IbiscopeProblemFilter *self = user_data;
  const GPtrArray *shown = ibiscope_findings_get_shown(self->findings);
  g_autoptr(GPtrArray) rules = g_ptr_array_new();
  for (guint i = 0; i < shown->len; i++) {
    const IbisFinding *finding = shown->pdata[i];
    if (!g_ptr_array_find(rules, finding->rule, NULL))
      g_ptr_array_add(rules, (gpointer)finding->rule);
  }
  g_ptr_array_sort(rules, compare_summaries);

  g_autoptr(GMenu) menu = g_menu_new();
  g_menu_append_section(menu, NULL, ibiscope_menu_get("problem-filter"));
  append_rules(self, menu, NULL, rules, "filter.rule");
  gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void
list_muted_rules(GtkMenuButton *button, gpointer user_data) {
  IbiscopeProblemFilter *self = user_data;
  g_autoptr(GMenu) menu = g_menu_new();
  append_rules(self, menu, _("Unmute"), ibiscope_findings_get_muted(self->findings),
               "win.unmute-rule");
  gtk_menu_button_set_menu_model(button, G_MENU_MODEL(menu));
}

static void
show_muted_count(IbiscopeProblemFilter *self) {
  guint count = ibiscope_findings_get_muted(self->findings)->len;
  g_autofree char *label =
    g_strdup_printf(ngettext("%u rule muted", "%u rules muted", count), count);
  gtk_label_set_text(GTK_LABEL(gtk_menu_button_get_child(self->muted_button)), label);
  gtk_widget_set_visible(GTK_WIDGET(self->muted_button), count > 0);
}

void
ibiscope_problem_filter_set_findings(IbiscopeProblemFilter *self, IbiscopeFindings *findings) {
  self->findings = g_object_ref(findings);
  g_signal_connect_swapped(findings, "changed", G_CALLBACK(show_muted_count), self);
  gtk_menu_button_set_create_popup_func(self->filter_button, list_found_rules, self, NULL);
  gtk_menu_button_set_create_popup_func(self->muted_button, list_muted_rules, self, NULL);
}

void
ibiscope_problem_filter_start_typing(IbiscopeProblemFilter *self) {
  gtk_widget_grab_focus(GTK_WIDGET(self->entry));
  gtk_editable_select_region(self->entry, 0, -1);
}

void
ibiscope_problem_filter_clear(IbiscopeProblemFilter *self) {
  for (guint i = 0; i < G_N_ELEMENTS(choices); i++) {
    g_autoptr(GVariant) initial = g_variant_parse(NULL, choices[i].state, NULL, NULL, NULL);
    g_action_group_change_action_state(self->choices, choices[i].name, initial);
  }
  gtk_editable_set_text(self->entry, "");
}

static void
dispose(GObject *object) {
  IbiscopeProblemFilter *self = IBISCOPE_PROBLEM_FILTER(object);
  if (self->findings)
    g_signal_handlers_disconnect_by_data(self->findings, self);
  g_clear_object(&self->findings);
  g_clear_object(&self->choices);
  G_OBJECT_CLASS(ibiscope_problem_filter_parent_class)->dispose(object);
}

static void
ibiscope_problem_filter_class_init(IbiscopeProblemFilterClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = dispose;

  gtk_widget_class_set_template_from_resource(
    widget_class, "/org/ibiscope/Ibiscope/shell/ibiscope-problem-filter.ui");
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblemFilter, muted_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblemFilter, entry);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeProblemFilter, filter_button);
  gtk_widget_class_bind_template_callback(widget_class, apply);
  gtk_widget_class_bind_template_callback(widget_class, on_activate);
  gtk_widget_class_bind_template_callback(widget_class, ibiscope_problem_filter_clear);
}

static void
ibiscope_problem_filter_init(IbiscopeProblemFilter *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->choices = G_ACTION_GROUP(g_simple_action_group_new());
  g_action_map_add_action_entries(G_ACTION_MAP(self->choices), choices, G_N_ELEMENTS(choices),
                                  NULL);
  gtk_widget_insert_action_group(GTK_WIDGET(self), "filter", self->choices);
  g_signal_connect_object(self->choices, "action-state-changed", G_CALLBACK(apply), self,
                          G_CONNECT_SWAPPED);
}
