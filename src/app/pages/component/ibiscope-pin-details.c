#include "app/pages/component/ibiscope-pin-details.h"

#include <glib/gi18n.h>

#include "analysis/pin-parasitics.h"
#include "app/pages/form/form.h"
#include "document/control.h"

struct _IbiscopePinDetails {
  GtkBox parent_instance;

  GtkBox *form;
  GtkWidget *choice;
  GtkDropDown *packages;
  GtkStringList *package_names;

  IbiscopePage *page;
  const IbisNode *pins;
  int row;

  gboolean is_listing;
  GBytes *package_name; /* as written; NULL without a [Package Model] */
  IbisPackageModel *package;
  gboolean has_looked;
  IbisNeighbours *neighbours;
  GCancellable *search;
};

G_DEFINE_FINAL_TYPE(IbiscopePinDetails, ibiscope_pin_details, GTK_TYPE_BOX)

static const struct {
  const char *name;
  const char *unit;
} parasitics[IBIS_N_PARASITICS] = {{"R", "Ω"}, {"L", "H"}, {"C", "F"}};

static void
add_value(IbiscopeForm *form, const char *name, const char *value, const IbisNode *leads_to) {
  ibiscope_form_add(
    form, &(IbiscopeEntry){.name = name, .values = {value}, .value_leads_to = {leads_to, -1}});
}

static void
add_identity(IbiscopePinDetails *self, IbiscopeForm *form) {
  IbisPin pin = ibis_pin_resolve(ibiscope_page_get_snapshot(self->page), self->pins, self->row);
  g_autofree char *name = g_strdup_printf(_("Pin %s"), IBIS_SHOW(pin.name));
  ibiscope_form_group(form, IBISCOPE_GROUP_STRIP, NULL);
  add_value(form, name, IBIS_SHOW(pin.signal), NULL);
  if (pin.selector)
    add_value(form, ngettext("Selector", "Selectors", 1), IBIS_SHOW(pin.model_name), pin.selector);
  if (pin.selector && pin.model)
    add_value(form, _("Default"), IBIS_SHOW(ibis_node_name(pin.model)), pin.model);
  if (!pin.selector && pin.model_name.length > 0)
    add_value(form, _("Model"), IBIS_SHOW(pin.model_name), pin.model);
}

static void
add_package_model(IbiscopePinDetails *self, IbiscopeForm *form, const char *title) {
  IbisText name = ibis_text_of_bytes(self->package_name);
  if (!self->package->path) {
    g_autofree char *text = g_strdup_printf(_("package model %s"), IBIS_SHOW(name));
    add_value(form, title, text,
              ibis_snapshot_find(ibiscope_page_get_snapshot(self->page),
                                 IBIS_KW_DEFINE_PACKAGE_MODEL, name));
    return;
  }
  g_autofree char *file = ibis_visible_basename(self->package->path);
  g_autofree char *text = g_strdup_printf(_("package model %s in %s"), IBIS_SHOW(name), file);
  add_value(form, title, text, NULL);
}

static void
add_origin(IbiscopePinDetails *self, IbiscopeForm *form, const IbisPinParasitics *applied,
           IbisParasiticOrigin origin) {
  g_autoptr(GString) names = g_string_new(NULL);
  for (guint i = 0; i < IBIS_N_PARASITICS; i++)
    if (applied->origins[i] == origin)
      g_string_append_printf(names, "%s%s", names->len > 0 ? ", " : "", parasitics[i].name);
  if (names->len == 0)
    return;
  g_autofree char *title = ibis_pin_parasitics_have_one_origin(applied)
                             ? g_strdup(C_("where values come from", "Source"))
                             : g_strdup_printf(_("Source of %s"), names->str);
  if (origin == IBIS_ORIGIN_PACKAGE_MODEL)
    add_package_model(self, form, title);
  else if (origin == IBIS_ORIGIN_PIN)
    add_value(form, title, _("its [Pin] row"), NULL);
  else
    add_value(form, title, _("[Package], typ"),
              ibis_node_child(self->pins->parent, IBIS_KW_PACKAGE));
}

static void
add_parasitics(IbiscopePinDetails *self, IbiscopeForm *form) {
  IbisPinParasitics applied = ibis_pin_parasitics(self->pins, self->row, self->package);
  ibiscope_form_group(form, IBISCOPE_GROUP_STRIP, NULL);
  for (guint i = 0; i < IBIS_N_PARASITICS; i++)
    add_value(form, parasitics[i].name, IBIS_QUANTITY(applied.values[i], parasitics[i].unit), NULL);
  ibiscope_form_group(form, IBISCOPE_GROUP_STRIP, NULL);
  for (guint origin = IBIS_ORIGIN_PACKAGE_MODEL; origin > IBIS_ORIGIN_NONE; origin--)
    add_origin(self, form, &applied, origin);
}

/* What the values alone do not say about the package model, or NULL. */
static char *
package_remark(IbiscopePinDetails *self, gboolean has_pin) {
  if (!self->package_name)
    return NULL;
  IbisShownText name = ibis_text_show(ibis_text_of_bytes(self->package_name));
  if (!self->has_looked)
    return g_strdup_printf(_("Reading package model %s…"), name.string);
  if (!self->package)
    return g_strdup_printf(
      _("Package model %s would override these values, but is neither in this file nor beside it."),
      name.string);
  if (has_pin && ibis_text_map_get(self->package->pins->index,
                                   ibis_node_cell(self->pins, self->row, IBIS_PIN_NAME)) < 0)
    return g_strdup_printf(_("Package model %s does not list this pin."), name.string);
  if (!has_pin)
    return g_strdup_printf(_("Package model %s overrides the values in this table."), name.string);
  return NULL;
}

static void
show(IbiscopePinDetails *self) {
  IbiscopeForm form = ibiscope_form_start(self->page, self->form);
  if (!self->pins)
    return;
  gboolean has_pin = self->row >= 0 && (guint)self->row < self->pins->n_rows;
  g_autofree char *remark = package_remark(self, has_pin);
  if (has_pin)
    add_identity(self, &form);
  else
    ibiscope_form_add_remark(&form, _("Select a pin to see the R, L and C that apply to it."),
                             (IbiscopeAnchor){0});
  if (has_pin && (!self->package_name || self->has_looked))
    add_parasitics(self, &form);
  if (remark)
    ibiscope_form_add_remark(&form, remark, (IbiscopeAnchor){0});
}

typedef struct {
  IbisSnapshot *snapshot;
  char *path;
  GBytes *name;
  IbisNeighbours *neighbours;
} Search;

static void
search_free(gpointer data) {
  Search *search = data;
  ibis_snapshot_unref(search->snapshot);
  g_free(search->path);
  g_bytes_unref(search->name);
  ibis_neighbours_unref(search->neighbours);
  g_free(search);
}

static void
free_package(gpointer package) {
  ibis_package_model_free(package);
}

static void
run_search(GTask *task, gpointer source, gpointer data, GCancellable *cancellable) {
  const Search *search = data;
  if (g_task_return_error_if_cancelled(task))
    return;
  IbisPackageModel *package = ibis_package_model_open(
    search->snapshot, search->path, ibis_text_of_bytes(search->name), search->neighbours);
  g_task_return_pointer(task, package, package ? free_package : NULL);
}

/* The widget cancels the search before it goes. */
static void
on_searched(GObject *source, GAsyncResult *result, gpointer data) {
  if (g_cancellable_is_cancelled(g_task_get_cancellable(G_TASK(result))))
    return;
  IbiscopePinDetails *self = data;
  g_autoptr(IbisPackageModel) old = self->package;
  self->package = g_task_propagate_pointer(G_TASK(result), NULL);
  gboolean is_same =
    self->has_looked && (old ? old->node : NULL) == (self->package ? self->package->node : NULL);
  self->has_looked = TRUE;
  if (!is_same)
    show(self);
}

static void
stop_search(IbiscopePinDetails *self) {
  g_cancellable_cancel(self->search);
  g_clear_object(&self->search);
}

static void
start_search(IbiscopePinDetails *self) {
  Search search = {
    ibis_snapshot_ref(ibiscope_page_get_snapshot(self->page)),
    g_strdup(ibiscope_document_get_path(ibiscope_page_get_document(self->page))),
    g_bytes_ref(self->package_name),
    ibis_neighbours_ref(self->neighbours),
  };
  self->search = g_cancellable_new();
  g_autoptr(GTask) task = g_task_new(NULL, self->search, on_searched, self);
  g_task_set_task_data(task, g_memdup2(&search, sizeof search), search_free);
  g_task_run_in_thread(task, run_search);
}

static gboolean
is_chosen(IbiscopePinDetails *self, IbisText name) {
  return self->package_name && ibis_text_equal(ibis_text_of_bytes(self->package_name), name);
}

/* What was found for the same name stays on show until it has been read again. */
static void
use_package(IbiscopePinDetails *self, const GArray *names, guint chosen) {
  stop_search(self);
  IbisText name = chosen < names->len ? g_array_index(names, IbisText, chosen) : ibis_text(NULL);
  if (!is_chosen(self, name)) {
    g_clear_pointer(&self->package, ibis_package_model_free);
    g_clear_pointer(&self->package_name, g_bytes_unref);
    self->package_name = name.data ? g_bytes_new(name.data, name.length) : NULL;
    self->has_looked = FALSE;
  }
  gboolean is_unchanged =
    self->package &&
    self->package->node == ibis_snapshot_find(ibiscope_page_get_snapshot(self->page),
                                              IBIS_KW_DEFINE_PACKAGE_MODEL, name);
  if (self->package_name && !is_unchanged)
    start_search(self);
  show(self);
}

static GArray *
list_names(IbiscopePinDetails *self) {
  return ibis_component_package_names(self->pins ? self->pins->parent : NULL);
}

static void
on_package_chosen(IbiscopePinDetails *self) {
  if (self->is_listing || !self->pins)
    return;
  g_autoptr(GArray) names = list_names(self);
  use_package(self, names, gtk_drop_down_get_selected(self->packages));
}

void
ibiscope_pin_details_set_table(IbiscopePinDetails *self, IbiscopePage *page,
                               const IbisNode *pin_table) {
  g_return_if_fail(IBISCOPE_IS_PIN_DETAILS(self));
  self->page = page;
  self->pins = pin_table;
  g_autoptr(GArray) names = list_names(self);
  g_autoptr(GPtrArray) shown = g_ptr_array_new_with_free_func(g_free);
  gboolean was_default = gtk_drop_down_get_selected(self->packages) == 0;
  guint chosen = 0;
  for (guint i = 0; i < names->len; i++) {
    g_ptr_array_add(shown, ibis_text_to_utf8(g_array_index(names, IbisText, i)));
    if (!was_default && is_chosen(self, g_array_index(names, IbisText, i)))
      chosen = i;
  }
  g_ptr_array_add(shown, NULL);

  self->is_listing = TRUE;
  gtk_string_list_splice(self->package_names, 0,
                         g_list_model_get_n_items(G_LIST_MODEL(self->package_names)),
                         (const char *const *)shown->pdata);
  gtk_drop_down_set_selected(self->packages, chosen);
  self->is_listing = FALSE;
  gtk_widget_set_visible(self->choice, names->len > 1);
  use_package(self, names, chosen);
}

void
ibiscope_pin_details_show_row(IbiscopePinDetails *self, int row) {
  g_return_if_fail(IBISCOPE_IS_PIN_DETAILS(self));
  if (row == self->row)
    return;
  self->row = row;
  show(self);
}

static void
ibiscope_pin_details_dispose(GObject *object) {
  IbiscopePinDetails *self = IBISCOPE_PIN_DETAILS(object);
  stop_search(self);
  self->pins = NULL;
  g_clear_pointer(&self->package, ibis_package_model_free);
  g_clear_pointer(&self->package_name, g_bytes_unref);
  g_clear_pointer(&self->neighbours, ibis_neighbours_unref);
  G_OBJECT_CLASS(ibiscope_pin_details_parent_class)->dispose(object);
}

static void
ibiscope_pin_details_class_init(IbiscopePinDetailsClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_pin_details_dispose;
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("component/ibiscope-pin-details"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopePinDetails, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePinDetails, choice);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePinDetails, packages);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePinDetails, package_names);
  gtk_widget_class_bind_template_callback(widget_class, on_package_chosen);
}

static void
ibiscope_pin_details_init(IbiscopePinDetails *self) {
  self->row = -1;
  self->neighbours = ibis_neighbours_new();
  gtk_widget_init_template(GTK_WIDGET(self));
}
