#include "app/pages/model/spice-export.h"

#include <glib/gi18n.h>

#include "app/dialogs/file-export.h"
#include "app/pages/base/bench-run.h"
#include "app/pages/base/page-private.h"
#include "app/pages/base/page-worker.h"
#include "app/pages/form/form-users.h"
#include "document/control.h"
#include "sim/spice/subcircuit.h"

#define EXPORT_KEY "ibiscope-spice-export"

/* The dialog owns it. */
typedef struct {
  AdwMessageDialog *dialog;
  GtkWindow *window;
  GtkDropDown *corner;
  GtkDropDown *pin;
  GtkLabel *report;

  IbisSnapshot *snapshot;
  const IbisNode *model;
  char *path;   /* may be NULL */
  GArray *pins; /* IbisPlace */
  IbiscopeWorker *worker;
  IbisSubcircuit *subcircuit; /* NULL until the choices have given one */
} ExportForm;

typedef struct {
  IbisSnapshot *snapshot;
  const IbisNode *model;
  char *path;
  IbisSpiceOptions options;
  IbisSubcircuit *subcircuit;
  GError *error;
} Draft;

char *
ibiscope_omissions_text(const char *const *omissions, guint n_omissions) {
  if (n_omissions == 0)
    return g_strdup(_("Nothing that the model has is left out."));
  GString *text = g_string_new(_("Left out or approximated:"));
  for (guint i = 0; i < n_omissions; i++)
    g_string_append_printf(text, "\n• %s", omissions[i]);
  return g_string_free(text, FALSE);
}

static GBytes *
bytes_of(gconstpointer text, const char *path, GError **error) {
  return g_bytes_new(text, strlen(text));
}

void
ibiscope_export_netlist(GtkWidget *parent, const char *title, const char *extension,
                        const char *text) {
  ibiscope_export_file(parent, title, extension, bytes_of, g_strdup(text), g_free);
}

/* The default package model of the pin's component, or NULL. */
static IbisPackageModel *
open_package_model(const Draft *draft) {
  const IbisNode *pins = draft->options.pin_table;
  if (!pins || !pins->parent)
    return NULL;
  g_autoptr(GArray) names = ibis_component_package_names(pins->parent);
  g_autoptr(IbisNeighbours) neighbours = ibis_neighbours_new();
  return names->len > 0 ? ibis_package_model_open(draft->snapshot, draft->path,
                                                  g_array_index(names, IbisText, 0), neighbours)
                        : NULL;
}

static void
draft_run(gpointer data) {
  Draft *draft = data;
  g_autoptr(IbisPackageModel) package_model = open_package_model(draft);
  IbisSpiceOptions options = draft->options;
  options.package_model = package_model;
  draft->subcircuit = ibis_subcircuit_new(draft->snapshot, draft->model, &options, &draft->error);
}

static void
draft_show(gpointer owner, gpointer data) {
  ExportForm *form = owner;
  Draft *draft = data;
  form->subcircuit = g_steal_pointer(&draft->subcircuit);
  GStrv omissions = form->subcircuit ? form->subcircuit->omissions : NULL;
  g_autofree char *text =
    omissions ? ibiscope_omissions_text((const char *const *)omissions, g_strv_length(omissions))
              : g_utf8_make_valid(draft->error->message, -1);
  gtk_label_set_text(form->report, text);
  adw_message_dialog_set_response_enabled(form->dialog, "export", form->subcircuit != NULL);
}

static void
draft_free(gpointer data) {
  Draft *draft = data;
  ibis_snapshot_unref(draft->snapshot);
  g_clear_pointer(&draft->subcircuit, ibis_subcircuit_free);
  g_clear_error(&draft->error);
  g_free(draft->path);
  g_free(draft);
}

static const IbiscopeWork draft_work = {draft_run, draft_show, draft_free};

static void
on_choice_made(ExportForm *form) {
  Draft draft = {ibis_snapshot_ref(form->snapshot), form->model, g_strdup(form->path)};
  guint index = gtk_drop_down_get_selected(form->pin) - 1;
  draft.options.corner = (IbisCorner)gtk_drop_down_get_selected(form->corner);
  if (index < form->pins->len) {
    draft.options.pin_table = g_array_index(form->pins, IbisPlace, index).node;
    draft.options.pin_row = g_array_index(form->pins, IbisPlace, index).row;
  }
  g_clear_pointer(&form->subcircuit, ibis_subcircuit_free);
  adw_message_dialog_set_response_enabled(form->dialog, "export", FALSE);
  ibiscope_worker_start(form->worker, g_memdup2(&draft, sizeof draft));
}

static void
on_export(const ExportForm *form) {
  if (form->subcircuit)
    ibiscope_export_netlist(GTK_WIDGET(form->window), form->subcircuit->name, "sub",
                            form->subcircuit->text);
}

static void
form_free(gpointer data) {
  ExportForm *form = data;
  ibiscope_worker_free(form->worker);
  g_clear_pointer(&form->subcircuit, ibis_subcircuit_free);
  ibis_snapshot_unref(form->snapshot);
  g_array_unref(form->pins);
  g_free(form->path);
  g_free(form);
}

static void
list_pins(const ExportForm *form) {
  const IbisPlace *pins = (gconstpointer)form->pins->data;
  guint count = form->pins->len;
  gboolean has_one_table = count == 0 || pins[0].node == pins[count - 1].node;
  g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
  g_strv_builder_add(builder, _("None: the die alone"));
  for (guint i = 0; i < count; i++) {
    IbisPin pin = ibis_pin_resolve(form->snapshot, pins[i].node, pins[i].row);
    g_autoptr(GString) name = g_string_new(NULL);
    g_string_printf(name, "%s %s", IBIS_SHOW(pin.name), IBIS_SHOW(pin.signal));
    if (!has_one_table && pins[i].node->parent)
      g_string_append_printf(name, " (%s)", IBIS_SHOW(pins[i].node->parent->argument));
    g_strv_builder_add(builder, name->str);
  }
  g_auto(GStrv) names = g_strv_builder_end(builder);
  ibiscope_drop_down_offer(form->pin, names, 0);
  gtk_widget_set_visible(GTK_WIDGET(form->pin), count > 0);
}

void
ibiscope_offer_spice_export(IbiscopePage *page) {
  g_autoptr(GtkBuilder) builder =
    gtk_builder_new_from_resource(IBISCOPE_PAGE_TEMPLATE("model/spice-export-dialog"));
  ExportForm *form = g_new(ExportForm, 1);
  *form = (ExportForm){
    .dialog = ADW_MESSAGE_DIALOG(gtk_builder_get_object(builder, "dialog")),
    .window = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(page))),
    .corner = GTK_DROP_DOWN(gtk_builder_get_object(builder, "corner")),
    .pin = GTK_DROP_DOWN(gtk_builder_get_object(builder, "pin")),
    .report = GTK_LABEL(gtk_builder_get_object(builder, "report")),
    .snapshot = ibis_snapshot_ref(ibiscope_page_get_snapshot(page)),
    .model = ibiscope_page_get_node(page),
    .path = g_strdup(ibiscope_document_get_path(ibiscope_page_get_document(page))),
    .worker = ibiscope_worker_new(&draft_work, form),
  };
  form->pins = ibiscope_pins_using(form->snapshot, form->model);
  g_object_set_data_full(G_OBJECT(form->dialog), EXPORT_KEY, form, form_free);
  list_pins(form);
  g_signal_connect_swapped(form->corner, "notify::selected", G_CALLBACK(on_choice_made), form);
  g_signal_connect_swapped(form->pin, "notify::selected", G_CALLBACK(on_choice_made), form);
  g_signal_connect_swapped(form->dialog, "response::export", G_CALLBACK(on_export), form);
  on_choice_made(form);
  gtk_window_set_transient_for(GTK_WINDOW(form->dialog), form->window);
  gtk_window_present(GTK_WINDOW(form->dialog));
}
