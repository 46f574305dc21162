#include "app/pages/ami/ibiscope-ami-setup.h"

#include <glib/gi18n.h>

#include "app/pages/ami/ibiscope-ami-form.h"
#include "app/pages/base/bench-run.h"
#include "app/pages/base/notebook.h"
#include "app/pages/base/page-private.h"
#include "app/session/open-documents.h"
#include "document/control.h"

#define FIRST_FORM_PAGE 1

static const IbisAmiFlow flows[] = {IBIS_AMI_FLOW_BOTH, IBIS_AMI_FLOW_STATISTICAL,
                                    IBIS_AMI_FLOW_TIME_DOMAIN};

/* A model that could be the other end. */
typedef struct {
  IbiscopeDocument *document;
  guint index; /* among those of the document that suit */
} Candidate;

struct _IbiscopeAmiSetup {
  GtkBox parent_instance;

  GtkNotebook *pages;
  GtkDropDown *role;
  GtkLabel *other_name;
  GtkDropDown *other;
  GtkDropDown *channel;
  GtkDropDown *flow;
  GtkButton *file;
  GtkLabel *file_name;
  GtkSpinButton *numbers[IBISCOPE_AMI_N_NUMBERS];
  IbiscopeAmiForm *forms[IBIS_AMI_N_ROLES];
  GtkLabel *origins[IBIS_AMI_N_ROLES];

  IbiscopeAmiBench *bench;
  GArray *candidates;
  struct {
    IbisSnapshot *snapshot;
    IbisAmiSettings *settings;
  } shown[IBIS_AMI_N_ROLES]; /* in each form; only to compare with */
  GtkFileChooserNative *chooser;
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE(IbiscopeAmiSetup, ibiscope_ami_setup, GTK_TYPE_BOX)

static gboolean
is_listening(const IbiscopeAmiSetup *self) {
  return self->bench && !self->is_updating;
}

static void
emit_changed(IbiscopeAmiSetup *self) {
  g_signal_emit_by_name(self, "changed");
}

static IbisAmiRole
other_role(const IbiscopeAmiSetup *self) {
  return ibiscope_ami_other_role(ibiscope_ami_bench_get_role(self->bench));
}

static GPtrArray *
suitable_models(const IbiscopeAmiSetup *self, IbiscopeDocument *document) {
  return ibis_ami_models_for(ibiscope_document_get_snapshot(document), other_role(self));
}

static void
add_candidates(IbiscopeAmiSetup *self, IbiscopeDocument *document, GStrvBuilder *names,
               guint *chosen) {
  IbiscopeAmiEnd *own =
    ibiscope_ami_bench_get_end(self->bench, ibiscope_ami_bench_get_role(self->bench));
  IbiscopeAmiEnd *other = ibiscope_ami_bench_get_end(self->bench, other_role(self));
  g_autoptr(GPtrArray) models = suitable_models(self, document);
  for (guint i = 0; i < models->len; i++) {
    const IbisNode *model = models->pdata[i];
    g_autofree char *name = own && document == ibiscope_ami_end_get_document(own)
                              ? g_strdup(IBIS_SHOW(model->argument))
                              : g_strdup_printf("%s (%s)", IBIS_SHOW(model->argument),
                                                ibiscope_document_get_title(document));
    g_strv_builder_add(names, name);
    g_array_append_vals(self->candidates, &(Candidate){document, i}, 1);
    if (other && ibiscope_ami_end_get_model(other) == model)
      *chosen = self->candidates->len;
  }
}

static void
show_candidates(IbiscopeAmiSetup *self) {
  g_autoptr(GPtrArray) documents = ibiscope_open_documents_list();
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  guint chosen = 0;
  g_strv_builder_add(builder, C_("model", "None"));
  g_array_set_size(self->candidates, 0);
  for (guint i = 0; i < documents->len; i++)
    add_candidates(self, documents->pdata[i], builder, &chosen);

  g_auto(GStrv) names = g_strv_builder_end(builder);
  ibiscope_drop_down_offer(self->other, names, chosen);
}

static void
show_form(IbiscopeAmiSetup *self, IbisAmiRole role) {
  IbiscopeAmiEnd *end = ibiscope_ami_bench_get_end(self->bench, role);
  IbisSnapshot *snapshot = end ? ibiscope_ami_end_get_parameters(end) : NULL;
  IbisAmiSettings *settings = end ? ibiscope_ami_end_get_settings(end) : NULL;
  g_autofree char *origin = end ? ibiscope_ami_end_describe(end)
                                : g_strdup(_("This end has no model. Choose one under Link."));
  gtk_label_set_text(self->origins[role], origin);
  if (snapshot == self->shown[role].snapshot && settings == self->shown[role].settings)
    return;
  self->shown[role].snapshot = snapshot;
  self->shown[role].settings = settings;
  ibiscope_ami_form_set(self->forms[role], snapshot, settings);
}

static void
show_ends(IbiscopeAmiSetup *self) {
  self->is_updating = TRUE;
  gtk_drop_down_set_selected(self->role, ibiscope_ami_bench_get_role(self->bench));
  gtk_label_set_text(self->other_name,
                     other_role(self) == IBIS_AMI_RX ? _("Receiver") : _("Transmitter"));
  show_candidates(self);
  for (guint role = 0; role < IBIS_AMI_N_ROLES; role++)
    show_form(self, role);
  self->is_updating = FALSE;
}

static void
show_what_applies(IbiscopeAmiSetup *self) {
  const IbiscopeAmiChoices *choices = ibiscope_ami_bench_get_choices(self->bench);
  g_autofree char *name =
    choices->impulse_file ? ibis_visible_basename(choices->impulse_file) : NULL;
  gtk_label_set_text(self->file_name, name ? name : _("Choose…"));
  gtk_widget_set_visible(GTK_WIDGET(self->file), choices->channel == IBISCOPE_AMI_CHANNEL_FILE);
  gtk_widget_set_visible(GTK_WIDGET(self->numbers[IBISCOPE_AMI_LOSS]),
                         choices->channel == IBISCOPE_AMI_CHANNEL_LINE);
  gtk_widget_set_sensitive(GTK_WIDGET(self->numbers[IBISCOPE_AMI_BITS]),
                           (choices->flow & IBIS_AMI_FLOW_TIME_DOMAIN) != 0);
}

static void
show_choices(IbiscopeAmiSetup *self) {
  const IbiscopeAmiChoices *choices = ibiscope_ami_bench_get_choices(self->bench);
  self->is_updating = TRUE;
  for (guint i = 0; i < IBISCOPE_AMI_N_NUMBERS; i++)
    gtk_spin_button_set_value(self->numbers[i], choices->numbers[i]);
  for (guint i = 0; i < G_N_ELEMENTS(flows); i++)
    if (flows[i] == choices->flow)
      gtk_drop_down_set_selected(self->flow, i);
  gtk_drop_down_set_selected(self->channel, choices->channel);
  ibiscope_notebook_turn_to(self->pages, choices->setup_page);
  self->is_updating = FALSE;
  show_what_applies(self);
}

static void
on_choice_made(IbiscopeAmiSetup *self) {
  if (!is_listening(self))
    return;
  IbiscopeAmiChoices *choices = ibiscope_ami_bench_get_choices(self->bench);
  for (guint i = 0; i < IBISCOPE_AMI_N_NUMBERS; i++)
    choices->numbers[i] = gtk_spin_button_get_value(self->numbers[i]);
  choices->channel = gtk_drop_down_get_selected(self->channel);
  choices->flow = flows[MIN(gtk_drop_down_get_selected(self->flow), G_N_ELEMENTS(flows) - 1)];
  show_what_applies(self);
  emit_changed(self);
}

static void
on_page_switched(IbiscopeAmiSetup *self, GtkWidget *page, guint number) {
  if (is_listening(self))
    ibiscope_ami_bench_get_choices(self->bench)->setup_page = number;
}

static void
on_role_chosen(IbiscopeAmiSetup *self) {
  if (is_listening(self))
    ibiscope_ami_bench_set_role(self->bench, gtk_drop_down_get_selected(self->role));
}

static void
on_other_chosen(IbiscopeAmiSetup *self) {
  if (!is_listening(self))
    return;
  guint index = gtk_drop_down_get_selected(self->other) - 1;
  IbiscopeAmiEnd *end = NULL;
  if (index < self->candidates->len) {
    Candidate candidate = g_array_index(self->candidates, Candidate, index);
    g_autoptr(GPtrArray) models = suitable_models(self, candidate.document);
    if (candidate.index < models->len)
      end =
        ibiscope_ami_end_for(candidate.document, models->pdata[candidate.index], other_role(self));
  }
  ibiscope_ami_bench_set_other_end(self->bench, end);
}

static void
on_file_chosen(IbiscopeAmiSetup *self, int response) {
  g_autoptr(GtkFileChooserNative) chooser = g_steal_pointer(&self->chooser);
  g_autoptr(GFile) file = gtk_file_chooser_get_file(GTK_FILE_CHOOSER(chooser));
  if (response != GTK_RESPONSE_ACCEPT || !file || !g_file_peek_path(file))
    return;
  IbiscopeAmiChoices *choices = ibiscope_ami_bench_get_choices(self->bench);
  g_free(choices->impulse_file);
  choices->impulse_file = g_file_get_path(file);
  on_choice_made(self);
}

static void
on_file_clicked(IbiscopeAmiSetup *self) {
  if (self->chooser)
    return;
  self->chooser = gtk_file_chooser_native_new(_("Choose Impulse Responses"),
                                              GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self))),
                                              GTK_FILE_CHOOSER_ACTION_OPEN, _("_Open"), NULL);
  g_signal_connect_object(self->chooser, "response", G_CALLBACK(on_file_chosen), self,
                          G_CONNECT_SWAPPED);
  ibiscope_chooser_show(self->chooser, ibiscope_ami_bench_get_choices(self->bench)->impulse_file);
}

/* Other files may have been edited or saved while the page was out of view. */
static void
on_map(IbiscopeAmiSetup *self) {
  if (!self->bench)
    return;
  for (guint role = 0; role < IBIS_AMI_N_ROLES; role++)
    if (ibiscope_ami_bench_get_end(self->bench, role))
      ibiscope_ami_end_refresh(ibiscope_ami_bench_get_end(self->bench, role));
  ibiscope_notebook_turn_to(self->pages, ibiscope_ami_bench_get_choices(self->bench)->setup_page);
  show_ends(self);
  emit_changed(self);
}

void
ibiscope_ami_setup_set_bench(IbiscopeAmiSetup *self, IbiscopeAmiBench *bench) {
  if (bench == self->bench)
    return;
  g_autoptr(IbiscopeAmiBench) old = self->bench;
  if (old)
    g_signal_handlers_disconnect_by_data(old, self);
  self->bench = g_object_ref(bench);
  g_signal_connect_swapped(bench, "ends-changed", G_CALLBACK(show_ends), self);
  show_choices(self);
  show_ends(self);
}

gboolean
ibiscope_ami_setup_commit(IbiscopeAmiSetup *self) {
  for (guint i = 0; i < IBISCOPE_AMI_N_NUMBERS; i++)
    gtk_spin_button_update(self->numbers[i]);
  for (int role = 0; role < IBIS_AMI_N_ROLES; role++) {
    if (!ibiscope_ami_form_commit(self->forms[role])) {
      gtk_notebook_set_current_page(self->pages, FIRST_FORM_PAGE + role);
      return FALSE;
    }
  }
  return TRUE;
}

static void
ibiscope_ami_setup_dispose(GObject *object) {
  IbiscopeAmiSetup *self = IBISCOPE_AMI_SETUP(object);
  /* The forms borrow from the bench's ends until they are gone. */
  g_autoptr(IbiscopeAmiBench) bench = g_steal_pointer(&self->bench);
  if (bench) {
    g_signal_handlers_disconnect_by_data(bench, self);
    for (guint role = 0; role < IBIS_AMI_N_ROLES; role++)
      ibiscope_ami_form_set(self->forms[role], NULL, NULL);
  }
  g_clear_object(&self->chooser);
  g_clear_pointer(&self->candidates, g_array_unref);
  G_OBJECT_CLASS(ibiscope_ami_setup_parent_class)->dispose(object);
}

#define CHILD(name, member)                                                                        \
  { name, G_STRUCT_OFFSET(IbiscopeAmiSetup, member) }

static const struct {
  const char *name;
  gssize offset;
} children[] = {
  CHILD("pages", pages),
  CHILD("role", role),
  CHILD("other_name", other_name),
  CHILD("other", other),
  CHILD("channel", channel),
  CHILD("flow", flow),
  CHILD("file", file),
  CHILD("file_name", file_name),
  CHILD("gigabits", numbers[IBISCOPE_AMI_GIGABITS]),
  CHILD("loss", numbers[IBISCOPE_AMI_LOSS]),
  CHILD("bits", numbers[IBISCOPE_AMI_BITS]),
  CHILD("samples", numbers[IBISCOPE_AMI_SAMPLES_PER_BIT]),
  CHILD("time_limit", numbers[IBISCOPE_AMI_TIME_LIMIT]),
  CHILD("tx_form", forms[IBIS_AMI_TX]),
  CHILD("rx_form", forms[IBIS_AMI_RX]),
  CHILD("tx_origin", origins[IBIS_AMI_TX]),
  CHILD("rx_origin", origins[IBIS_AMI_RX]),
};

static void
ibiscope_ami_setup_class_init(IbiscopeAmiSetupClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_ami_setup_dispose;
  g_signal_new("changed", IBISCOPE_TYPE_AMI_SETUP, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
               G_TYPE_NONE, 0);
  g_type_ensure(IBISCOPE_TYPE_AMI_FORM);
  gtk_widget_class_set_template_from_resource(widget_class,
                                              IBISCOPE_PAGE_TEMPLATE("ami/ibiscope-ami-setup"));
  for (guint i = 0; i < G_N_ELEMENTS(children); i++)
    gtk_widget_class_bind_template_child_full(widget_class, children[i].name, FALSE,
                                              children[i].offset);
  gtk_widget_class_bind_template_callback(widget_class, emit_changed);
  gtk_widget_class_bind_template_callback(widget_class, on_choice_made);
  gtk_widget_class_bind_template_callback(widget_class, on_page_switched);
  gtk_widget_class_bind_template_callback(widget_class, on_role_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_other_chosen);
  gtk_widget_class_bind_template_callback(widget_class, on_file_clicked);
  gtk_widget_class_bind_template_callback(widget_class, ibiscope_spin_button_write_briefly);
  gtk_widget_class_bind_template_callback(widget_class, on_map);
}

static void
ibiscope_ami_setup_init(IbiscopeAmiSetup *self) {
  self->candidates = g_array_new(FALSE, FALSE, sizeof(Candidate));
  gtk_widget_init_template(GTK_WIDGET(self));
  ibiscope_notebook_name_tabs(self->pages);
  gtk_spin_button_set_range(self->numbers[IBISCOPE_AMI_LOSS], 0, IBIS_AMI_MAX_LOSS);
  gtk_spin_button_set_range(self->numbers[IBISCOPE_AMI_SAMPLES_PER_BIT],
                            IBIS_AMI_MIN_SAMPLES_PER_BIT, IBIS_AMI_MAX_SAMPLES_PER_BIT);
}
