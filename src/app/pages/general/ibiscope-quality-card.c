#include "app/pages/general/ibiscope-quality-card.h"

#include <glib/gi18n.h>

#include "app/dialogs/file-export.h"
#include "app/dialogs/menu.h"
#include "app/pages/base/focus.h"
#include "app/pages/base/page-private.h"
#include "app/pages/base/page-worker.h"
#include "app/pages/general/quality-list.h"
#include "app/session/disposal.h"
#include "report/export.h"

/* It stays with the document, so that coming back to the page finds the card as it was left, and
 * only what was edited meanwhile is judged again. */
typedef struct {
  IbisQuality *quality; /* NULL until the first is ready */
  char *subject_name;   /* NULL for the whole file */
  gboolean is_open;
  gboolean is_group_open[IBIS_N_VERDICTS];
} Memory;

typedef struct {
  IbisReport *report;
  IbisQuality *previous; /* may be NULL */
  GCancellable *cancellable;
  IbisQuality *quality;
} Job;

typedef struct {
  IbisReport *report;
  char *path;
} Export;

struct _IbiscopeQualityCard {
  AdwBin parent_instance;

  GtkMenuButton *menu_button;
  GtkLabel *level;
  GtkLabel *summary;
  GtkExpander *checklist;
  GtkDropDown *subjects;
  GtkBox *group_box;
  GtkExpander *groups[IBIS_N_VERDICTS];

  IbiscopeDocument *document;
  Memory *memory;
  IbiscopeWorker *worker;
  GCancellable *cancellable; /* of the last job */
  IbisReport *awaited;       /* the last that was given to the worker */
  gboolean is_filling;
};

G_DEFINE_FINAL_TYPE(IbiscopeQualityCard, ibiscope_quality_card, ADW_TYPE_BIN)

static void
free_memory(gpointer data) {
  Memory *memory = data;
  ibiscope_release_in_thread(memory->quality, (GDestroyNotify)ibis_quality_unref);
  g_free(memory->subject_name);
  g_free(memory);
}

static Memory *
memory_of(IbiscopeDocument *document) {
  Memory *memory = g_object_get_data(G_OBJECT(document), "quality-card");
  if (!memory) {
    memory = g_new0(Memory, 1);
    memory->is_group_open[IBIS_VERDICT_FAIL] = TRUE;
    g_object_set_data_full(G_OBJECT(document), "quality-card", memory, free_memory);
  }
  return memory;
}

/* The first choice, the file, takes in all the others. */
static const IbisQualitySubject *
chosen_subjects(IbiscopeQualityCard *self, guint *n_subjects) {
  const IbisQualitySubject *subjects = ibis_quality_subjects(self->memory->quality, n_subjects);
  guint chosen = gtk_drop_down_get_selected(self->subjects);
  if (chosen == 0 || chosen >= *n_subjects)
    return subjects;
  *n_subjects = 1;
  return &subjects[chosen];
}

/* Only what is unfolded has widgets. */
static void
fill_group(IbiscopeQualityCard *self, IbisVerdict verdict) {
  GtkExpander *group = self->groups[verdict];
  GtkWidget *old = gtk_expander_get_child(group);
  guint n_subjects = 0;
  const IbisQualitySubject *subjects = chosen_subjects(self, &n_subjects);
  guint count = ibiscope_quality_count_items(subjects, n_subjects, verdict);
  g_autofree char *label = g_strdup_printf(ngettext("%s: %u item", "%s: %u items", count),
                                           ibis_verdict_label(verdict), count);

  if (old && ibiscope_focus_within(old))
    ibiscope_focus_in_place(GTK_WIDGET(group));
  gtk_expander_set_label(group, label);
  gtk_expander_set_child(
    group, gtk_expander_get_expanded(group)
             ? ibiscope_quality_list_new(self->memory->quality, subjects, n_subjects, verdict)
             : NULL);
}

static void
fill_groups(IbiscopeQualityCard *self) {
  for (IbisVerdict verdict = 0; verdict < IBIS_N_VERDICTS; verdict++)
    fill_group(self, verdict);
}

static void
fill_checklist(IbiscopeQualityCard *self) {
  if (!self->memory->quality || !self->memory->is_open)
    return;

  guint n_subjects = 0;
  guint chosen = 0;
  const IbisQualitySubject *subjects = ibis_quality_subjects(self->memory->quality, &n_subjects);
  g_auto(GStrv) names = g_new0(char *, n_subjects + 1);
  for (guint i = 0; i < n_subjects; i++) {
    names[i] = ibiscope_quality_subject_name(&subjects[i]);
    if (chosen == 0 && g_strcmp0(names[i], self->memory->subject_name) == 0)
      chosen = i;
  }
  g_autoptr(GtkStringList) model = gtk_string_list_new((const char *const *)names);
  self->is_filling = TRUE;
  gtk_drop_down_set_model(self->subjects, G_LIST_MODEL(model));
  gtk_drop_down_set_selected(self->subjects, chosen);
  self->is_filling = FALSE;
  fill_groups(self);
}

static void
show_quality(IbiscopeQualityCard *self) {
  const IbisQuality *quality = self->memory->quality;
  guint level = ibis_quality_level(quality);
  g_autofree char *summary = ibis_quality_summary(quality);
  g_autofree char *title = g_strdup_printf(level > 0 ? _("IBIS Quality level %u at most: %s")
                                                     : _("IBIS Quality level %u: %s"),
                                           level, ibis_quality_level_label(level));

  gtk_label_set_text(self->level, title);
  gtk_label_set_text(self->summary, summary);
  gtk_widget_set_sensitive(GTK_WIDGET(self->checklist), TRUE);
  fill_checklist(self);
}

static void
on_checklist_toggled(IbiscopeQualityCard *self) {
  self->memory->is_open = gtk_expander_get_expanded(self->checklist);
  if (!self->is_filling)
    fill_checklist(self);
}

static void
on_group_toggled(IbiscopeQualityCard *self, GParamSpec *pspec, GtkExpander *group) {
  for (IbisVerdict verdict = 0; verdict < IBIS_N_VERDICTS; verdict++)
    if (group == self->groups[verdict] && !self->is_filling) {
      self->memory->is_group_open[verdict] = gtk_expander_get_expanded(group);
      fill_group(self, verdict);
    }
}

static void
on_subject_chosen(IbiscopeQualityCard *self) {
  GtkStringObject *chosen = gtk_drop_down_get_selected_item(self->subjects);
  if (self->is_filling || !chosen)
    return;
  g_free(self->memory->subject_name);
  self->memory->subject_name = g_strdup(gtk_string_object_get_string(chosen));
  fill_groups(self);
}

static void
run_job(gpointer data) {
  Job *job = data;
  job->quality = ibis_quality_new(job->report, job->previous, job->cancellable);
}

static void
show_job(gpointer owner, gpointer data) {
  IbiscopeQualityCard *self = owner;
  Job *job = data;
  g_clear_pointer(&self->memory->quality, ibis_quality_unref);
  self->memory->quality = g_steal_pointer(&job->quality);
  show_quality(self);
}

static void
free_job(gpointer data) {
  Job *job = data;
  g_clear_pointer(&job->quality, ibis_quality_unref);
  g_clear_pointer(&job->previous, ibis_quality_unref);
  ibis_report_unref(job->report);
  g_object_unref(job->cancellable);
  g_free(job);
}

static const IbiscopeWork judging = {run_job, show_job, free_job};

static void
recall(IbiscopeQualityCard *self, IbiscopeDocument *document) {
  self->document = g_object_ref(document);
  self->memory = memory_of(document);
  self->is_filling = TRUE;
  gtk_expander_set_expanded(self->checklist, self->memory->is_open);
  for (IbisVerdict verdict = 0; verdict < IBIS_N_VERDICTS; verdict++)
    gtk_expander_set_expanded(self->groups[verdict], self->memory->is_group_open[verdict]);
  self->is_filling = FALSE;
  if (self->memory->quality) {
    self->awaited = ibis_report_ref(ibis_quality_report(self->memory->quality));
    show_quality(self);
  }
}

void
ibiscope_quality_card_follow(IbiscopeQualityCard *self, IbiscopeDocument *document) {
  IbisReport *report = ibiscope_findings_get_report(ibiscope_document_get_findings(document));
  gboolean applies = ibis_quality_applies(ibiscope_document_get_snapshot(document));

  gtk_widget_set_visible(GTK_WIDGET(self), applies);
  if (!self->document)
    recall(self, document);
  gtk_widget_action_set_enabled(GTK_WIDGET(self), "quality.export", report != NULL);
  if (!applies || !report || report == self->awaited)
    return;

  Job *job = g_new0(Job, 1);
  job->cancellable = g_cancellable_new();
  g_cancellable_cancel(self->cancellable);
  g_set_object(&self->cancellable, job->cancellable);
  job->report = ibis_report_ref(report);
  job->previous = self->memory->quality ? ibis_quality_ref(self->memory->quality) : NULL;
  g_clear_pointer(&self->awaited, ibis_report_unref);
  self->awaited = ibis_report_ref(report);
  ibiscope_worker_start(self->worker, job);
}

static GBytes *
render_report(gconstpointer data, const char *name, GError **error) {
  const Export *export = data;
  return ibis_quality_report_render(export->report, export->path, name, NULL, error);
}

static void
free_export(gpointer data) {
  Export *export = data;
  ibis_report_unref(export->report);
  g_free(export->path);
  g_free(export);
}

static void
on_export(GtkWidget *widget, const char *action, GVariant *extension) {
  IbiscopeQualityCard *self = IBISCOPE_QUALITY_CARD(widget);
  const char *path = ibiscope_document_get_path(self->document);
  const char *title = ibiscope_document_get_title(self->document);
  const char *dot = strrchr(title, '.');
  g_autofree char *stem = g_strndup(title, dot ? (gsize)(dot - title) : strlen(title));
  g_autofree char *name = g_strdup_printf(_("%s quality"), stem);
  Export *export = g_new(Export, 1);

  *export = (Export){ibis_report_ref(self->awaited), g_strdup(path ? path : title)};
  ibiscope_export_file(widget, name, g_variant_get_string(extension, NULL), render_report, export,
                       free_export);
}

static void
ibiscope_quality_card_dispose(GObject *object) {
  IbiscopeQualityCard *self = IBISCOPE_QUALITY_CARD(object);
  self->is_filling = TRUE;
  g_cancellable_cancel(self->cancellable);
  g_clear_object(&self->cancellable);
  g_clear_pointer(&self->worker, ibiscope_worker_free);
  g_clear_pointer(&self->awaited, ibis_report_unref);
  G_OBJECT_CLASS(ibiscope_quality_card_parent_class)->dispose(object);
  g_clear_object(&self->document);
}

static void
ibiscope_quality_card_class_init(IbiscopeQualityCardClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_quality_card_dispose;
  gtk_widget_class_set_css_name(widget_class, "qualitycard");
  gtk_widget_class_install_action(widget_class, "quality.export", "s", on_export);
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("general/ibiscope-quality-card"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeQualityCard, menu_button);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeQualityCard, level);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeQualityCard, summary);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeQualityCard, checklist);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeQualityCard, subjects);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeQualityCard, group_box);
  gtk_widget_class_bind_template_callback(widget_class, on_checklist_toggled);
  gtk_widget_class_bind_template_callback(widget_class, on_subject_chosen);
}

static void
ibiscope_quality_card_init(IbiscopeQualityCard *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_menu_attach(self->menu_button, "quality-formats");
  self->worker = ibiscope_worker_new(&judging, self);
  for (IbisVerdict verdict = 0; verdict < IBIS_N_VERDICTS; verdict++) {
    self->groups[verdict] = GTK_EXPANDER(gtk_expander_new(ibis_verdict_label(verdict)));
    g_signal_connect_swapped(self->groups[verdict], "notify::expanded",
                             G_CALLBACK(on_group_toggled), self);
    gtk_box_append(self->group_box, GTK_WIDGET(self->groups[verdict]));
  }
}
