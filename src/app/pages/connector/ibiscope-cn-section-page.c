/* A connector's section, or one of its matrices: the values of each conductor, and heat maps. */
#include <glib/gi18n.h>

#include "analysis/package-values.h"
#include "app/diagram/ibiscope-value-table.h"
#include "app/pages/base/page-worker.h"
#include "app/pages/connector/connector-form.h"
#include "app/pages/connector/ibiscope-connector-matrix.h"

/* The targets of the template's tabs. The matrices follow the order of IbisCnQuantity. */
enum {
  TAB_VALUES,
  TAB_FIRST_MATRIX,
};

struct _IbiscopeCnSectionPage {
  IbiscopePage parent_instance;

  GtkBox *form;
  GtkWidget *tabs;
  IbiscopeValueTable *table;
  IbiscopeConnectorMatrix *matrix;
  GtkWidget *rows;
  IbiscopeGrid *grid;
  GAction *tab;
  IbiscopeWorker *worker;
};

G_DEFINE_FINAL_TYPE(IbiscopeCnSectionPage, ibiscope_cn_section_page, IBISCOPE_TYPE_PAGE)

typedef struct {
  IbisSnapshot *snapshot;
  const IbisNode *section;
  IbisValueTable *table;
} Job;

static double
own_value(const IbisCnSection *section, IbisCnQuantity quantity, guint row) {
  const IbisMatrix *matrix = section->matrices[quantity];
  if (!matrix)
    return 0;
  return matrix->is_sound && row < matrix->size ? matrix->diagonal[row] : NAN;
}

static void
run_job(gpointer data) {
  /* Only a transmission line has the last two. */
  static const IbisValueColumn columns[] = {
    {N_("Conductor"), "conductor", NULL}, {N_("R"), "resistance_ohm", "Ω"},
    {N_("L"), "inductance_h", "H"},       {N_("C"), "capacitance_f", "F"},
    {N_("Delay"), "delay_s", "s"},        {N_("Z₀"), "impedance_ohm", "Ω"},
  };
  Job *job = data;
  g_autoptr(IbisCnSection) section = ibis_cn_section_read(job->section);
  gboolean is_line = section->derivation == IBIS_CN_DISTRIBUTED;
  job->table = ibis_value_table_new(columns, G_N_ELEMENTS(columns) - (is_line ? 0 : 2));
  for (guint row = 0; row < section->size; row++) {
    g_autofree char *name = g_strdup_printf("%u", row + 1);
    IbisPinValues values = ibis_pin_values(own_value(section, IBIS_CN_RESISTANCE, row),
                                           own_value(section, IBIS_CN_INDUCTANCE, row),
                                           own_value(section, IBIS_CN_CAPACITANCE, row));
    ibis_value_table_add_text(job->table, ibis_text(name));
    ibis_value_table_add_number(job->table, values.resistance);
    ibis_value_table_add_number(job->table, values.inductance);
    ibis_value_table_add_number(job->table, values.capacitance);
    if (is_line) {
      ibis_value_table_add_number(job->table, values.delay);
      ibis_value_table_add_number(job->table, values.impedance);
    }
  }
}

static void
show_job(gpointer owner, gpointer data) {
  Job *job = data;
  g_autofree char *title =
    g_strdup_printf(_("Conductors of %s"), IBIS_SHOW(ibis_node_name(job->section)));
  ibiscope_value_table_set_values(IBISCOPE_CN_SECTION_PAGE(owner)->table, title,
                                  g_steal_pointer(&job->table));
}

static void
free_job(gpointer data) {
  Job *job = data;
  g_clear_pointer(&job->table, ibis_value_table_free);
  ibis_snapshot_unref(job->snapshot);
  g_free(job);
}

static const IbiscopeWork work = {run_job, show_job, free_job};

static void
show_tab(IbiscopePage *page) {
  IbiscopeCnSectionPage *self = IBISCOPE_CN_SECTION_PAGE(page);
  IbisSnapshot *snapshot = ibiscope_page_get_snapshot(page);
  const IbisNode *section = ibis_node_root(ibiscope_page_get_node(page));
  guint tab = ibiscope_tab_action_get(self->tab);
  gtk_widget_set_visible(GTK_WIDGET(self->table), tab == TAB_VALUES);
  gtk_widget_set_visible(GTK_WIDGET(self->matrix), tab != TAB_VALUES);
  if (tab == TAB_VALUES)
    ibiscope_worker_start(self->worker,
                          g_memdup2(&(Job){ibis_snapshot_ref(snapshot), section}, sizeof(Job)));
  else
    ibiscope_connector_matrix_show_written(self->matrix, snapshot, section,
                                           (IbisCnQuantity)(tab - TAB_FIRST_MATRIX));
}

static gboolean
is_shown(const IbisNode *child) {
  return ibiscope_is_cn_section(child) || ibis_node_is(child, IBIS_KW_ROW);
}

static void
add_section(IbiscopeForm *form, const IbisNode *node) {
  ibiscope_form_add_cn_argument(form, _("Section"), node);
  ibiscope_form_add_cn_argument(form, _("Derivation"),
                                ibis_node_child(node, IBIS_KW_DERIVATION_METHOD));
  ibiscope_form_add_cn_users(form, node);
  ibiscope_form_group(form, IBISCOPE_GROUP_STRIP, NULL);
  IBIS_FOR_EACH_CHILD (child, node)
    if (ibiscope_is_cn_section(child))
      ibiscope_form_add_argument(form, child);
  ibiscope_form_add_stray_rows(form, node);
}

static void
add_matrix(IbiscopeForm *form, const IbisNode *node) {
  ibiscope_form_add(form, &(IbiscopeEntry){_("Section"),
                                           .values = {IBIS_SHOW(ibis_node_name(node->parent))},
                                           .value_leads_to = {node->parent, -1}});
  ibiscope_form_add_argument(form, node);
  ibiscope_form_add_child_values(form, node);
}

static void
ibiscope_cn_section_page_show_node(IbiscopePage *page) {
  IbiscopeCnSectionPage *self = IBISCOPE_CN_SECTION_PAGE(page);
  const IbisNode *node = ibiscope_page_get_node(page);
  gboolean is_matrix = node->parent != NULL;

  IbiscopeForm form = ibiscope_form_start(page, self->form);
  ibiscope_form_add_help(&form, node);
  ibiscope_form_group(&form, IBISCOPE_GROUP_STRIP, NULL);
  if (is_matrix)
    add_matrix(&form, node);
  else
    add_section(&form, node);
  ibiscope_form_add_child_links(&form, node, is_shown);

  gtk_widget_set_visible(self->tabs, !is_matrix);
  gtk_widget_set_visible(self->rows, is_matrix && node->n_rows > 0);
  ibiscope_page_show_grid(page, self->grid, is_matrix ? node : NULL);
  for (IbisCnQuantity quantity = 0; quantity < IBIS_CN_N_QUANTITIES; quantity++)
    if (ibis_node_is(node, ibiscope_connector_matrix_keyword(quantity)))
      ibiscope_tab_action_set(self->tab, TAB_FIRST_MATRIX + quantity);
  show_tab(page);
}

static void
ibiscope_cn_section_page_dispose(GObject *object) {
  g_clear_pointer(&IBISCOPE_CN_SECTION_PAGE(object)->worker, ibiscope_worker_free);
  G_OBJECT_CLASS(ibiscope_cn_section_page_parent_class)->dispose(object);
}

static void
ibiscope_cn_section_page_class_init(IbiscopeCnSectionPageClass *klass) {
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
  G_OBJECT_CLASS(klass)->dispose = ibiscope_cn_section_page_dispose;
  IBISCOPE_PAGE_CLASS(klass)->show_node = ibiscope_cn_section_page_show_node;
  g_type_ensure(IBISCOPE_TYPE_VALUE_TABLE);
  g_type_ensure(IBISCOPE_TYPE_CONNECTOR_MATRIX);
  gtk_widget_class_set_template_from_resource(
    widget_class, IBISCOPE_PAGE_TEMPLATE("connector/ibiscope-cn-section-page"));
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnSectionPage, form);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnSectionPage, tabs);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnSectionPage, table);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnSectionPage, matrix);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnSectionPage, rows);
  gtk_widget_class_bind_template_child(widget_class, IbiscopeCnSectionPage, grid);
}

static void
ibiscope_cn_section_page_init(IbiscopeCnSectionPage *self) {
  gtk_widget_init_template(GTK_WIDGET(self));
  self->tab = ibiscope_page_add_tab_action(IBISCOPE_PAGE(self), show_tab);
  self->worker = ibiscope_worker_new(&work, self);
}
