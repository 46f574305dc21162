#include "app/session/ibiscope-findings.h"

#include <glib/gi18n.h>

#include "app/session/disposal.h"
#include "app/session/settings.h"
#include "format/label.h"

#define MUTED_KEY "muted-rules"

struct _IbiscopeFindings {
  GObject parent_instance;

  GSettings *settings; /* may be NULL */
  GStrv muted_ids;     /* those that another version stored are kept too */
  GPtrArray *muted;
  IbiscopeFilter filter; /* its text is in @words */
  GStrv words;
  IbisReport *report;
  GPtrArray *shown;
  GPtrArray *listed;
};

enum {
  SIGNAL_CHANGED,
  SIGNAL_FILTERED,
  N_SIGNALS
};

static guint signals[N_SIGNALS];

G_DEFINE_FINAL_TYPE(IbiscopeFindings, ibiscope_findings, G_TYPE_OBJECT)

static gboolean
has_words(const IbisFinding *finding, GStrv words) {
  g_autofree char *place = NULL;
  for (; *words; words++) {
    if (strcasestr(finding->message, *words) || strcasestr(finding->rule->id, *words) ||
        strcasestr(_(finding->rule->summary), *words))
      continue;
    if (!place && finding->node)
      place = ibis_node_path_label(finding->node);
    if (!place || !strcasestr(place, *words))
      return FALSE;
  }
  return TRUE;
}

static void
update_listed(IbiscopeFindings *self) {
  const IbiscopeFilter *filter = &self->filter;
  g_ptr_array_set_size(self->listed, 0);
  for (guint i = 0; i < self->shown->len; i++) {
    const IbisFinding *finding = self->shown->pdata[i];
    if (!filter->hides[finding->severity] && (!filter->rule || filter->rule == finding->rule) &&
        has_words(finding, self->words))
      g_ptr_array_add(self->listed, (gpointer)finding);
  }
}

static void
update_shown(IbiscopeFindings *self) {
  guint n_findings = 0;
  const IbisFinding *findings =
    self->report ? ibis_report_findings(self->report, &n_findings) : NULL;
  g_ptr_array_set_size(self->shown, 0);
  for (guint i = 0; i < n_findings; i++)
    if (!g_ptr_array_find(self->muted, findings[i].rule, NULL))
      g_ptr_array_add(self->shown, (gpointer)&findings[i]);
  update_listed(self);
  if (self->report)
    g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
}

void
ibiscope_findings_set_report(IbiscopeFindings *self, IbisReport *report) {
  g_autoptr(IbisReport) earlier = self->report;
  self->report = ibis_report_ref(report);
  update_shown(self);
}

IbisReport *
ibiscope_findings_get_report(IbiscopeFindings *self) {
  return self->report;
}

const GPtrArray *
ibiscope_findings_get_shown(IbiscopeFindings *self) {
  return self->shown;
}

const GPtrArray *
ibiscope_findings_get_listed(IbiscopeFindings *self) {
  return self->listed;
}

guint
ibiscope_findings_count(IbiscopeFindings *self, IbisSeverity severity) {
  if (!self->report)
    return 0;
  guint count = ibis_report_count(self->report, NULL, severity);
  for (guint i = 0; i < self->muted->len; i++)
    count -= ibis_report_count(self->report, self->muted->pdata[i], severity);
  return count;
}

void
ibiscope_findings_set_filter(IbiscopeFindings *self, const IbiscopeFilter *filter) {
  g_autofree char *text = g_strstrip(g_strdup(filter->text ? filter->text : ""));
  self->filter = *filter;
  self->filter.text = NULL;
  g_strfreev(self->words);
  self->words = g_strsplit(text, " ", -1);
  update_listed(self);
  if (self->report)
    g_signal_emit(self, signals[SIGNAL_FILTERED], 0);
}

gboolean
ibiscope_findings_is_filtered(IbiscopeFindings *self) {
  for (IbisSeverity severity = 0; severity < IBIS_N_SEVERITIES; severity++)
    if (self->filter.hides[severity])
      return TRUE;
  return self->filter.rule || self->words[0];
}

static void
take_muted_ids(IbiscopeFindings *self, GStrv ids) {
  g_strfreev(self->muted_ids);
  self->muted_ids = ids;
  g_ptr_array_set_size(self->muted, 0);
  for (; *ids; ids++) {
    const IbisRule *rule = ibis_rules_find(*ids);
    if (rule && !g_ptr_array_find(self->muted, rule, NULL))
      g_ptr_array_add(self->muted, (gpointer)rule);
  }
  update_shown(self);
}

static void
read_muted_ids(IbiscopeFindings *self) {
  take_muted_ids(self, g_settings_get_strv(self->settings, MUTED_KEY));
}

void
ibiscope_findings_set_muted(IbiscopeFindings *self, const IbisRule *rule, gboolean is_muted) {
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  for (GStrv id = self->muted_ids; *id; id++)
    if (!g_str_equal(*id, rule->id))
      g_strv_builder_add(builder, *id);
  if (is_muted)
    g_strv_builder_add(builder, rule->id);

  g_auto(GStrv) ids = g_strv_builder_end(builder);
  if (!self->settings || !g_settings_set_strv(self->settings, MUTED_KEY, (const char *const *)ids))
    take_muted_ids(self, g_steal_pointer(&ids));
}

const GPtrArray *
ibiscope_findings_get_muted(IbiscopeFindings *self) {
  return self->muted;
}

static void
finalize(GObject *object) {
  IbiscopeFindings *self = IBISCOPE_FINDINGS(object);
  g_clear_object(&self->settings);
  g_strfreev(self->muted_ids);
  g_strfreev(self->words);
  g_ptr_array_unref(self->muted);
  g_ptr_array_unref(self->shown);
  g_ptr_array_unref(self->listed);
  ibiscope_release_in_thread(self->report, (GDestroyNotify)ibis_report_unref);
  G_OBJECT_CLASS(ibiscope_findings_parent_class)->finalize(object);
}

static void
ibiscope_findings_class_init(IbiscopeFindingsClass *klass) {
  G_OBJECT_CLASS(klass)->finalize = finalize;
  const char *const names[N_SIGNALS] = {"changed", "filtered"};
  for (guint i = 0; i < N_SIGNALS; i++)
    signals[i] = g_signal_new(names[i], IBISCOPE_TYPE_FINDINGS, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                              NULL, G_TYPE_NONE, 0);
}

static void
ibiscope_findings_init(IbiscopeFindings *self) {
  self->muted_ids = g_new0(char *, 1);
  self->words = g_new0(char *, 1);
  self->muted = g_ptr_array_new();
  self->shown = g_ptr_array_new();
  self->listed = g_ptr_array_new();

  self->settings = ibiscope_settings_new();
  if (self->settings) {
    g_signal_connect_object(self->settings, "changed::" MUTED_KEY, G_CALLBACK(read_muted_ids), self,
                            G_CONNECT_SWAPPED);
    read_muted_ids(self);
  }
}

IbiscopeFindings *
ibiscope_findings_new(void) {
  return g_object_new(IBISCOPE_TYPE_FINDINGS, NULL);
}
