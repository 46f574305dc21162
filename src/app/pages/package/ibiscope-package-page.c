/* A [Define Package Model]: each pin's values as a table and a chart, and the path of the selected
 * pin where it has sections. */
#include <glib/gi18n.h>

#include "app/diagram/ibiscope-schematic.h"
#include "app/diagram/ibiscope-value-table.h"
#include "app/grid/marks.h"
#include "app/pages/base/page-worker.h"
#include "app/pages/form/form-fields.h"
#include "app/pages/form/form-users.h"
#include "app/pages/package/package-pages.h"
#include "app/plot/ibiscope-plot.h"
#include "plot/views/package-views.h"

/* The chooser lists "all", and then each quantity. */
#define CHOICE_OF_DELAY 4

struct _IbiscopePackagePage {
  IbiscopePage parent_instance;

  IbiscopeWorker *worker;
  IbisPackagePins *pins;
  IbisPinValues *values; /* NaN while a large model is read */

  GtkBox *form;
  GtkWidget *body;
  GtkDropDown *chooser;
  IbiscopePlot *plot;
  IbiscopeValueTable *table;
  IbiscopeSchematic *schematic;
};

G_DEFINE_FINAL_TYPE(IbiscopePackagePage, ibiscope_package_page, IBISCOPE_TYPE_PAGE)

static const IbisNode *
node_of(IbiscopePackagePage *self) {
  return ibiscope_page_get_node(IBISCOPE_PAGE(self));
}

static void
show_chart(IbiscopePackagePage *self) {
  if (!self->pins)
    return;
  guint choice = gtk_drop_down_get_selected(self->chooser);
  g_autoptr(IbisFigure) figure =
    ibis_package_figure(node_of(self), self->pins, self->values,
                        choice == 0 ? IBIS_ALL_PIN_QUANTITIES : 1U << (choice - 1));
  ibiscope_plot_set_figure(self->plot, figure);
  ibiscope_plot_mark_row(self->plot, ibiscope_value_table_get_selected(self->table));
}

static void
mark_path(IbiscopePackagePage *self) {
  IbiscopePage *page = IBISCOPE_PAGE(self);
  if (!self->pins->has_sections)
    return;
  g_autoptr(IbiscopeMarks) marks =
    ibiscope_marks_new(ibiscope_document_get_findings(ibiscope_page_get_document(page)),
                       ibiscope_page_get_snapshot(page), self->pins->node);
  const GArray *rows = ibiscope_marks_rows(marks);
  ibiscope_schematic_set_findings(self->schematic, (gconstpointer)rows->data, rows->len);
}

static void
on_pin_selected(IbiscopePackagePage *self, int pin) {
  ibiscope_plot_mark_row(self->plot, pin);
  if (!self->pins->has_sections || pin < 0)
    return;
  g_autoptr(IbisTopology) path = ibis_package_pin_topology(node_of(self), self->pins, (guint)pin);
  ibiscope_schematic_set_topology(self->schematic, path);
  mark_path(self);
}

static void
on_point_picked(IbiscopePackagePage *self, int pin) {
  ibiscope_value_table_select(self->table, pin);
  on_pin_selected(self, pin);
}

/* Where a pin's values are written: its sections, or its row of the inductance matrix. */
static IbisPlace
place_of(IbiscopePackagePage *self, guint index) {
  const IbisPackagePin *pin = &g_array_index(self->pins->pins, IbisPackagePin, index);
  const IbisNode *matrix = ibis_package_matrix_node(node_of(self), IBIS_MATRIX_INDUCTANCE);
  if (matrix && !self->pins->has_sections) {
    IBIS_FOR_EACH_CHILD (child, matrix)
      if (ibis_node_is(child, IBIS_KW_ROW) && ibis_text_equal(child->argument, pin->name))
        return (IbisPlace){child, -1};
  }
  return (IbisPlace){self->pins->node, (int)pin->row};
}

static void
on_pin_activated(IbiscopePackagePage *self, int pin) {
  IbisPlace place = place_of(self, (guint)pin);
  ibiscope_page_navigate(IBISCOPE_PAGE(self), place.node, place.row);
}

static void
on_element_activated(IbiscopePackagePage *self, guint element) {
  const IbisTopology *path = ibiscope_schematic_get_topology(self->schematic);
  ibiscope_page_navigate(IBISCOPE_PAGE(self), self->pins->node,
                         ibis_topology_element(path, element)->row);
}

static gboolean
is_shown(const IbisNode *child) {
  return child == ibis_node_child(child->parent, IBIS_KW_MODEL_DATA) ||
         child == ibis_node_child(child->parent, IBIS_KW_PIN_NUMBERS);
}

static void
show_facts(IbiscopePackagePage *self) {
  const IbisNode *node = node_of(self);
  IbiscopeForm form = ibiscope_form_start(IBISCOPE_PAGE(self), self->form);
  ibiscope_form_group(&form, IBISCOPE_GROUP_STRIP, NULL);
  ibiscope_form_add_argument(&form, node);
  ibiscope_form_add_child_values(&form, node);

  g_autoptr(GArray) places = g_array_new(FALSE, FALSE, sizeof(IbisPlace));
  if (self->pins->node)
    g_array_append_vals(places, &(IbisPlace){self->pins->node, -1}, 1);
  for (IbisMatrixQuantity quantity = 0; quantity < IBIS_N_MATRIX_QUANTITIES; quantity++) {
    IbisPlace place = {ibis_package_matrix_node(node, quantity), -1};
    if (place.node)
      g_array_append_val(places, place);
  }
  ibiscope_form_group(&form, IBISCOPE_GROUP_STRIP, NULL);
  ibiscope_form_add_links(&form, _("Contains"), places, ibiscope_link_node_text, places->len);
  ibiscope_form_add_child_links(&form, node, is_shown);
  ibiscope_form_add_users(&form, node);
  ibiscope_form_add_stray_rows(&form, node);
}

static void
show_values(IbiscopePackagePage *self) {
  ibiscope_value_table_set_values(self->table, _("Package Pins"),
                                  ibis_package_table(self->pins, self->values));
  if (self->pins->has_sections && ibiscope_value_table_get_selected(self->table) < 0)
    ibiscope_value_table_select(self->table, 0);
  show_chart(self);
  on_pin_selected(self, ibiscope_value_table_get_selected(self->table));
}

typedef struct {
  IbisSnapshot *snapshot;
  const IbisNode *node;
  IbisPinValues *values;
} Reading;

static void
read_values(gpointer job) {
  Reading *reading = job;
  g_autoptr(IbisPackagePins) pins = ibis_package_pins_read(reading->node, NULL);
  reading->values = ibis_package_pin_values(reading->node, pins);
}

static void
take_values(gpointer owner, gpointer job) {
  IbiscopePackagePage *self = owner;
  g_free(self->values);
  self->values = g_steal_pointer(&((Reading *)job)->values);
  show_values(self);
}

static void
free_reading(gpointer job) {
  Reading *reading = job;
  g_free(reading->values);
  ibis_snapshot_unref(reading->snapshot);
  g_free(reading);
}

static const IbiscopeWork reading_work = {read_values, take_values, free_reading};

static void
ibiscope_package_page_show_node(IbiscopePage *page) {
  IbiscopePackagePage *self = IBISCOPE_PACKAGE_PAGE(page);
  const IbisNode *node = node_of(self);
  IbisPackagePins *pins = ibis_package_pins_read(node, NULL);
  /* The path takes the room that five panels would need. */
  if (!self->pins && pins->has_sections)
    gtk_drop_down_set_selected(self->chooser, CHOICE_OF_DELAY);
  g_clear_pointer(&self->pins, ibis_package_pins_free);
  self->pins = pins;
  self->values = g_renew(IbisPinValues, self->values, pins->pins->len);
  for (guint pin = 0; pin < pins->pins->len; pin++)
    self->values[pin] = ibis_pin_values(NAN, NAN, NAN);

  show_facts(self);
  gtk_widget_set_visible(self->body, pins->pins->len > 0);
  gtk_widget_set_visible(GTK_WIDGET(self->schematic), pins->has_sections);
  Reading reading = {ibis_snapshot_ref(ibiscope_page_get_snapshot(page)), node};
  if (!ibiscope_worker_read(self->worker, g_memdup2(&reading, sizeof reading), node->source.length))
    show_values(self);
}

static void
ibiscope_package_page_show_findings(IbiscopePage *page) {
  IBISCOPE_PAGE_CLASS(ibiscope_package_page_parent_class)->show_findings(page);
  mark_path(IBISCOPE_PACKAGE_PAGE(page));
}

static IbisPlace
ibiscope_package_page_get_place(IbiscopePage *page) {
  IbiscopePackagePage *self = IBISCOPE_PACKAGE_PAGE(page);
  int pin = ibiscope_value_table_get_selected(self->table);
  return pin < 0 ? (IbisPlace){NULL, -1} : place_of(self, (guint)pin);
}

static void
ibiscope_package_page_dispose(GObject *object) {
  g_clear_pointer(&IBISCOPE_PACKAGE_PAGE(object)->worker, ibiscope_worker_free);
  G_OBJECT_CLASS(ibiscope_package_page_parent_class)->dispose(object);
}

static void
ibiscope_package_page_finalize(GObject *object) {
  IbiscopePackagePage *self = IBISCOPE_PACKAGE_PAGE(object);
  g_clear_pointer(&self->pins, ibis_package_pins_free);
  g_free(self->values);
  G_OBJECT_CLASS(ibiscope_package_page_parent_class)->finalize(object);
}

static void
ibiscope_package_page_class_init(IbiscopePackagePageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  IbiscopePageClass *page_class = IBISCOPE_PAGE_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_package_page_dispose;
  G_OBJECT_CLASS(klass)->finalize = ibiscope_package_page_finalize;
  page_class->show_node = ibiscope_package_page_show_node;
  page_class->show_findings = ibiscope_package_page_show_findings;
  page_class->get_place = ibiscope_package_page_get_place;
  g_type_ensure(IBISCOPE_TYPE_PLOT);
  g_type_ensure(IBISCOPE_TYPE_SCHEMATIC);
  g_type_ensure(IBISCOPE_TYPE_VALUE_TABLE);
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("package/ibiscope-package-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopePackagePage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePackagePage, body);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePackagePage, chooser);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePackagePage, plot);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePackagePage, table);
  gtk_widget_class_bind_template_child(widget_class, IbiscopePackagePage, schematic);
  gtk_widget_class_bind_template_callback(widget_class, show_chart);
  gtk_widget_class_bind_template_callback(widget_class, on_point_picked);
  gtk_widget_class_bind_template_callback(widget_class, on_pin_selected);
  gtk_widget_class_bind_template_callback(widget_class, on_pin_activated);
  gtk_widget_class_bind_template_callback(widget_class, on_element_activated);
}

static void
ibiscope_package_page_init(IbiscopePackagePage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->worker = ibiscope_worker_new(&reading_work, self);
}
